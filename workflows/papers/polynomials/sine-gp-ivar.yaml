# Gorodetsky and Marzouk, section 5.3: the same process on the 20 points that leave it least variance.
inputs:
  x: {normal: {mean: 0, sd: 1}}
simulator: {use: function, name: sine}
budget: {runs: 20}
surrogate:
  use: gp
  kernel: {use: mehler, decays: 0.8, variance: 1}
  trend: zero
  noise: none
pipeline:
  - {use: sample, design: ivar, points: 20}

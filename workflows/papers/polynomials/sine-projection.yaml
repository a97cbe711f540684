# Gorodetsky and Marzouk, section 5.3: Hermite projection on 20 Gauss nodes.
inputs:
  x: {normal: {mean: 0, sd: 1}}
simulator: {use: function, name: sine}
budget: {runs: 20}
surrogate: polynomial
pipeline:
  - {use: sample, design: gauss, points: 20}

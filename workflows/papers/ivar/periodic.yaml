# Gorodetsky and Marzouk, section 4.2.2: a periodic kernel on a square.
inputs: {a: [-1, 1], b: [-1, 1]}
simulator: {use: expression, outputs: {y: "exp(sin(2*pi*a)) * cos(2*pi*b)"}}
budget: {runs: 20}
surrogate:
  use: gp
  kernel: {use: periodic, periods: 1, lengths: 0.9, variance: 1}
  trend: zero
  noise: none
pipeline:
  - {use: sample, design: ivar, points: 20}
  - validate

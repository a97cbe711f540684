# Gorodetsky and Marzouk, section 4.2.1: a disc.
inputs: {a: [-1, 1], b: [-1, 1]}
region: ["a^2 + b^2 <= 0.49"]
simulator: {use: expression, outputs: {y: "sin(6*a) * cos(5*b)"}}
budget: {runs: 20}
surrogate:
  use: gp
  kernel: {use: gaussian, lengths: 0.2, variance: 1}
  trend: zero
  noise: none
pipeline:
  - {use: sample, design: ivar, points: 20}
  - validate

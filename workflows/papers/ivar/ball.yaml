# Gorodetsky and Marzouk, section 4.2.1: a ball in five dimensions. The radius and length are our choice.
inputs: {a: [-0.7, 0.7], b: [-0.7, 0.7], c: [-0.7, 0.7], d: [-0.7, 0.7], e: [-0.7, 0.7]}
region: ["a^2 + b^2 + c^2 + d^2 + e^2 <= 0.49"]
simulator: {use: expression, outputs: {y: "sin(2*a + b) * cos(c - d) + e"}}
budget: {runs: 40}
surrogate:
  use: gp
  kernel: {use: gaussian, lengths: 0.5, variance: 1}
  trend: zero
  noise: none
pipeline:
  - {use: sample, design: ivar, points: 40}
  - validate

# Gorodetsky and Marzouk, section 4.2.3: a region that is not convex and has a hole. The shape is our own.
inputs: {a: [-1, 1], b: [-1, 1]}
region: ["a^2 + b^2 <= 0.64", "(a + 0.2)^2 + b^2 >= 0.06", "a - 2*abs(b) <= 0.3"]
simulator: {use: expression, outputs: {y: "sin(9*a) * cos(8*b)"}}
budget: {runs: 60}
surrogate:
  use: gp
  kernel: {use: gaussian, lengths: 0.1, variance: 1}
  trend: zero
  noise: none
pipeline:
  - {use: sample, design: ivar, points: 60}
  - validate

# Gorodetsky and Marzouk, section 5.4.2: an adaptive sparse grid.
inputs:
  x1: {normal: {mean: 0, sd: 1}}
  x2: {normal: {mean: 0, sd: 1}}
  x3: {normal: {mean: 0, sd: 1}}
simulator: {use: function, name: ishigami, b: 0.05}
budget: {runs: 300}
surrogate: polynomial
pipeline:
  - sparse-grid
  - {use: validate, points: 1024}
  - sensitivity

# Gorodetsky and Marzouk, section 5.4.1: an adaptive sparse grid.
inputs:
  x1: {normal: {mean: 0, sd: 1}}
  x2: {normal: {mean: 0, sd: 1}}
simulator: {use: function, name: separable-1}
budget: {runs: 30}
surrogate: polynomial
pipeline:
  - sparse-grid
  - {use: validate, points: 1024}
  - sensitivity

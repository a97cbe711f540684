# Gorodetsky and Marzouk, section 5.4.3: an adaptive sparse grid.
inputs:
  x1: {normal: {mean: 0, sd: 1}}
  x2: {normal: {mean: 0, sd: 1}}
  x3: {normal: {mean: 0, sd: 1}}
  x4: {normal: {mean: 0, sd: 1}}
  x5: {normal: {mean: 0, sd: 1}}
  x6: {normal: {mean: 0, sd: 1}}
  x7: {normal: {mean: 0, sd: 1}}
  x8: {normal: {mean: 0, sd: 1}}
  x9: {normal: {mean: 0, sd: 1}}
  x10: {normal: {mean: 0, sd: 1}}
simulator: {use: function, name: genz}
budget: {runs: 1000}
surrogate: polynomial
pipeline:
  - sparse-grid
  - {use: validate, points: 1024}
  - sensitivity

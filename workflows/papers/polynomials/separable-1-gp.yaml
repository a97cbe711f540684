# Gorodetsky and Marzouk, section 5.4.1: ivar in a closed loop with a fitted Mehler kernel.
inputs:
  x1: {normal: {mean: 0, sd: 1}}
  x2: {normal: {mean: 0, sd: 1}}
simulator: {use: function, name: separable-1}
budget: {runs: 30}
surrogate: {use: gp, kernel: mehler, trend: zero, noise: none}
pipeline:
  - {use: sample, design: ivar, points: 3}
  - {use: refine, acquisition: ivar}
  - {use: validate, points: 2048}
  - sensitivity

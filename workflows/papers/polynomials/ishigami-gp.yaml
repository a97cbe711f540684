# Gorodetsky and Marzouk, section 5.4.2: ivar in a closed loop with a fitted Mehler kernel.
inputs:
  x1: {normal: {mean: 0, sd: 1}}
  x2: {normal: {mean: 0, sd: 1}}
  x3: {normal: {mean: 0, sd: 1}}
simulator: {use: function, name: ishigami, b: 0.05}
budget: {runs: 300}
surrogate: {use: gp, kernel: mehler, trend: zero, noise: none}
pipeline:
  - {use: sample, design: ivar, points: 10}
  - {use: refine, acquisition: ivar, batch: 10}
  - {use: validate, points: 2048}
  - sensitivity

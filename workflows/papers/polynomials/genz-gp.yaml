# Gorodetsky and Marzouk, section 5.4.3: ivar in a closed loop with a fitted Mehler kernel.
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
surrogate: {use: gp, kernel: mehler, trend: zero, noise: none}
pipeline:
  - {use: sample, design: ivar, points: 50}
  - {use: refine, acquisition: ivar, batch: 50, settle: 0.02}
  - {use: validate, points: 2048}
  - sensitivity

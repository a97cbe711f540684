# Petit, Bect and Vazquez, section 4.4: the sixth constraint of G10, in its form with two modes.
inputs:
  x1: [100, 10000]
  x2: [1000, 10000]
  x3: [1000, 10000]
  x4: [10, 1000]
  x5: [10, 1000]
  x6: [10, 1000]
  x7: [10, 1000]
  x8: [10, 1000]
simulator: {use: function, name: g10-c6-log}
goal: {kind: excursion, threshold: 0}
budget: {runs: 300}

# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-6, 6]
  x2: [-6, 6]
  x3: [-6, 6]
  x4: [-6, 6]
  x5: [-6, 6]
  x6: [-6, 6]
simulator: {use: function, name: perm}
goal: minimize
budget: {runs: 300}

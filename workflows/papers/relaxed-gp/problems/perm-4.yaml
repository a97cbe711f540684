# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-4, 4]
  x2: [-4, 4]
  x3: [-4, 4]
  x4: [-4, 4]
simulator: {use: function, name: perm}
goal: minimize
budget: {runs: 300}

# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [0, 1]
  x2: [0, 1]
  x3: [0, 1]
simulator: {use: function, name: hartmann3}
goal: minimize
budget: {runs: 300}

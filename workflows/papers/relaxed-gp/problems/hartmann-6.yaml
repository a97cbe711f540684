# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [0, 1]
  x2: [0, 1]
  x3: [0, 1]
  x4: [0, 1]
  x5: [0, 1]
  x6: [0, 1]
simulator: {use: function, name: hartmann6}
goal: minimize
budget: {runs: 300}

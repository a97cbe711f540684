# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [0, 10]
  x2: [0, 10]
  x3: [0, 10]
  x4: [0, 10]
simulator: {use: function, name: shekel10}
goal: minimize
budget: {runs: 300}

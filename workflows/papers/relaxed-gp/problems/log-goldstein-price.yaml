# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-2, 2]
  x2: [-2, 2]
simulator: {use: function, name: log-goldstein-price}
goal: minimize
budget: {runs: 300}

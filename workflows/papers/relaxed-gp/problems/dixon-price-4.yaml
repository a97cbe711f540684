# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-10, 10]
  x2: [-10, 10]
  x3: [-10, 10]
  x4: [-10, 10]
simulator: {use: function, name: dixon-price}
goal: minimize
budget: {runs: 300}

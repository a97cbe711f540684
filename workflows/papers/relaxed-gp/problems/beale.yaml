# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-4.5, 4.5]
  x2: [-4.5, 4.5]
simulator: {use: function, name: beale}
goal: minimize
budget: {runs: 300}

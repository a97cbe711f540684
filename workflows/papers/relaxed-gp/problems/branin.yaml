# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-5, 10]
  x2: [0, 15]
simulator: {use: function, name: branin}
goal: minimize
budget: {runs: 300}

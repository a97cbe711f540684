# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-5, 5]
  x2: [-5, 5]
simulator: {use: function, name: three-hump-camel}
goal: minimize
budget: {runs: 300}

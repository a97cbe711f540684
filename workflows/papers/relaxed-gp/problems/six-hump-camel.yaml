# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-3, 3]
  x2: [-2, 2]
simulator: {use: function, name: six-hump-camel}
goal: minimize
budget: {runs: 300}

# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-5, 10]
  x2: [-5, 10]
  x3: [-5, 10]
  x4: [-5, 10]
  x5: [-5, 10]
  x6: [-5, 10]
  x7: [-5, 10]
  x8: [-5, 10]
  x9: [-5, 10]
  x10: [-5, 10]
simulator: {use: function, name: rosenbrock}
goal: minimize
budget: {runs: 300}

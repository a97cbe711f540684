# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [0, 3.141592653589793]
  x2: [0, 3.141592653589793]
  x3: [0, 3.141592653589793]
  x4: [0, 3.141592653589793]
  x5: [0, 3.141592653589793]
  x6: [0, 3.141592653589793]
simulator: {use: function, name: michalewicz}
goal: minimize
budget: {runs: 300}

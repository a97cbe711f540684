# Petit, Bect and Vazquez, Table 1.
inputs:
  x1: [-32.768, 32.768]
  x2: [-32.768, 32.768]
  x3: [-32.768, 32.768]
  x4: [-32.768, 32.768]
  x5: [-32.768, 32.768]
  x6: [-32.768, 32.768]
simulator: {use: function, name: ackley}
goal: minimize
budget: {runs: 300}

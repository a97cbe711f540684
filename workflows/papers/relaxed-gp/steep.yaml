# Petit, Bect and Vazquez, Figure 3, on a function like theirs. Compare `--set surrogate=gp`.
inputs: {x: [0, 10]}
simulator: {use: function, name: steep}
goal: minimize
budget: {runs: 20}

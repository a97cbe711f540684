# Noise whose standard deviation grows tenfold across the range, at equal budget.
seeds: 11
workflow:
  inputs: {x: [0, 1]}
  simulator: {use: expression, outputs: {y: "sin(12*x) + 2*x"}, noise-sd: "0.05 * 10^x"}
  budget: {runs: 200}
  pipeline:
    - {use: sample, points: 16, replicates: 3}
    - {use: refine, refit-every: 10}
truth: {simulator.noise-sd: 0}
variants:
  varying: {surrogate: {use: gp, noise: varying}}
  constant: {surrogate: {use: gp, noise: estimate}}

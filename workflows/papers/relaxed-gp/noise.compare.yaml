# Petit, Bect and Vazquez, Appendix G: the confidence bound with noisy runs. The best run is then
# only the luckiest: best is its value without the noise, and optimum is the run that the model picks.
# The paper's 100 seeds take hours; --seeds and --problem run a part.
seeds: 100
figures: [optimum.mean, optimum.sd, optimum.inputs.x1, optimum.inputs.x2]
set:
  pipeline:
    - {use: sample, design: latin-hypercube}
    - {use: refine, acquisition: ucb, search: smc, refit-every: 1}
    - validate
variants:
  gp: {surrogate: {use: gp, kernel: matern, fit: ml, noise: estimate}}
  spatial: {surrogate: {use: relaxed-gp, kernel: matern, fit: ml, noise: estimate, heuristic: spatial}}
problems:
  goldstein-price:
    workflow: problems/goldstein-price.yaml
    set: {simulator.noise-sd: 100}
  log-goldstein-price:
    workflow: problems/log-goldstein-price.yaml
    set: {simulator.noise-sd: 3}

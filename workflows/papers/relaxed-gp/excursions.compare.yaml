# Petit, Bect and Vazquez, Appendix F: excursion sets by the straddle heuristic.
# The paper's 100 seeds take hours; --seeds and --problem run a part.
seeds: 100
curve: 15
points: 8192
set:
  pipeline:
    - {use: sample, design: latin-hypercube}
    - {use: refine, acquisition: straddle, search: smc, refit-every: 1}
variants:
  gp: {surrogate: {use: gp, kernel: matern, fit: ml, noise: none}}
  constant: {surrogate: {use: relaxed-gp, kernel: matern, fit: ml, noise: none, heuristic: constant}}
  concentration: {surrogate: {use: relaxed-gp, kernel: matern, fit: ml, noise: none, heuristic: concentration}}
  spatial: {surrogate: {use: relaxed-gp, kernel: matern, fit: ml, noise: none, heuristic: spatial}}
problems:
  c6: problems/g10-c6.yaml
  c6-to-the-7th:
    workflow: problems/g10-c6.yaml
    set: {simulator.name: g10-c6-log7}
  goldstein-price:
    workflow: problems/goldstein-price.yaml
    set: {goal: {kind: excursion, threshold: 1000}}
  log-goldstein-price:
    workflow: problems/log-goldstein-price.yaml
    set: {goal: {kind: excursion, threshold: 6.907755278982137}}

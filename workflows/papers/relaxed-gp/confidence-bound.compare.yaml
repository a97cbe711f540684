# Petit, Bect and Vazquez, Appendix E: the same benchmark with the confidence bound.
# The paper's 100 seeds take days; --seeds and --problem run a part.
seeds: 100
curve: 15
set:
  pipeline:
    - {use: sample, design: latin-hypercube}
    - {use: refine, acquisition: ucb, search: smc, refit-every: 1}
variants:
  gp: {surrogate: {use: gp, kernel: matern, fit: ml, noise: none}}
  constant: {surrogate: {use: relaxed-gp, kernel: matern, fit: ml, noise: none, heuristic: constant}}
  concentration: {surrogate: {use: relaxed-gp, kernel: matern, fit: ml, noise: none, heuristic: concentration}}
  spatial: {surrogate: {use: relaxed-gp, kernel: matern, fit: ml, noise: none, heuristic: spatial}}
problems:
  branin: {workflow: problems/branin.yaml, optimum: 0.397887357729738}
  six-hump-camel: {workflow: problems/six-hump-camel.yaml, optimum: -1.031628453489877}
  three-hump-camel: {workflow: problems/three-hump-camel.yaml, optimum: 0}
  hartmann-3: {workflow: problems/hartmann-3.yaml, optimum: -3.862779787333}
  hartmann-6: {workflow: problems/hartmann-6.yaml, optimum: -3.322368011416}
  ackley-4: {workflow: problems/ackley-4.yaml, optimum: 0}
  ackley-6: {workflow: problems/ackley-6.yaml, optimum: 0}
  ackley-10: {workflow: problems/ackley-10.yaml, optimum: 0, set: {pipeline.0.points: 100}}
  rosenbrock-4: {workflow: problems/rosenbrock-4.yaml, optimum: 0}
  rosenbrock-6: {workflow: problems/rosenbrock-6.yaml, optimum: 0}
  rosenbrock-10: {workflow: problems/rosenbrock-10.yaml, optimum: 0, set: {pipeline.0.points: 100}}
  shekel-5: {workflow: problems/shekel-5.yaml, optimum: -10.153199679058}
  shekel-7: {workflow: problems/shekel-7.yaml, optimum: -10.402940566819}
  shekel-10: {workflow: problems/shekel-10.yaml, optimum: -10.536409816692}
  goldstein-price: {workflow: problems/goldstein-price.yaml, optimum: 3}
  log-goldstein-price: {workflow: problems/log-goldstein-price.yaml, optimum: 1.0986122886681098}
  cross-in-tray: {workflow: problems/cross-in-tray.yaml, optimum: -2.062611870823}
  beale: {workflow: problems/beale.yaml, optimum: 0}
  dixon-price-4: {workflow: problems/dixon-price-4.yaml, optimum: 0}
  dixon-price-6: {workflow: problems/dixon-price-6.yaml, optimum: 0}
  dixon-price-10: {workflow: problems/dixon-price-10.yaml, optimum: 0, set: {pipeline.0.points: 100}}
  perm-4: {workflow: problems/perm-4.yaml, optimum: 0}
  perm-6: {workflow: problems/perm-6.yaml, optimum: 0}
  perm-10: {workflow: problems/perm-10.yaml, optimum: 0, set: {pipeline.0.points: 100}}
  michalewicz-4: {workflow: problems/michalewicz-4.yaml, optimum: -3.6988571}
  michalewicz-6: {workflow: problems/michalewicz-6.yaml, optimum: -5.6876582}
  michalewicz-10: {workflow: problems/michalewicz-10.yaml, optimum: -9.6601517, set: {pipeline.0.points: 100}}
  zakharov-4: {workflow: problems/zakharov-4.yaml, optimum: 0}
  zakharov-6: {workflow: problems/zakharov-6.yaml, optimum: 0}
  zakharov-10: {workflow: problems/zakharov-10.yaml, optimum: 0, set: {pipeline.0.points: 100}}

# The default and plain expected improvement on every function of Table 1. `table` adds Optuna.
seeds: 3
variants:
  default: {}
  plain-ei: {surrogate: gp, pipeline: [sample, {use: refine, acquisition: ei}]}
problems:
  branin:
    workflow: ../../workflows/papers/relaxed-gp/problems/branin.yaml
    optimum: 0.397887357729738
    set: {budget.runs: 40}
  six-hump-camel:
    workflow: ../../workflows/papers/relaxed-gp/problems/six-hump-camel.yaml
    optimum: -1.031628453489877
    set: {budget.runs: 60}
  three-hump-camel:
    workflow: ../../workflows/papers/relaxed-gp/problems/three-hump-camel.yaml
    optimum: 0
    set: {budget.runs: 60}
  hartmann-3:
    workflow: ../../workflows/papers/relaxed-gp/problems/hartmann-3.yaml
    optimum: -3.862779787333
    set: {budget.runs: 60}
  hartmann-6:
    workflow: ../../workflows/papers/relaxed-gp/problems/hartmann-6.yaml
    optimum: -3.322368011416
    set: {budget.runs: 100}
  ackley-4:
    workflow: ../../workflows/papers/relaxed-gp/problems/ackley-4.yaml
    optimum: 0
    set: {budget.runs: 80}
  ackley-6:
    workflow: ../../workflows/papers/relaxed-gp/problems/ackley-6.yaml
    optimum: 0
    set: {budget.runs: 100}
  ackley-10:
    workflow: ../../workflows/papers/relaxed-gp/problems/ackley-10.yaml
    optimum: 0
    set: {budget.runs: 150}
  rosenbrock-4:
    workflow: ../../workflows/papers/relaxed-gp/problems/rosenbrock-4.yaml
    optimum: 0
    set: {budget.runs: 80}
  rosenbrock-6:
    workflow: ../../workflows/papers/relaxed-gp/problems/rosenbrock-6.yaml
    optimum: 0
    set: {budget.runs: 100}
  rosenbrock-10:
    workflow: ../../workflows/papers/relaxed-gp/problems/rosenbrock-10.yaml
    optimum: 0
    set: {budget.runs: 150}
  shekel-5:
    workflow: ../../workflows/papers/relaxed-gp/problems/shekel-5.yaml
    optimum: -10.153199679058
    set: {budget.runs: 80}
  shekel-7:
    workflow: ../../workflows/papers/relaxed-gp/problems/shekel-7.yaml
    optimum: -10.402940566819
    set: {budget.runs: 80}
  shekel-10:
    workflow: ../../workflows/papers/relaxed-gp/problems/shekel-10.yaml
    optimum: -10.536409816692
    set: {budget.runs: 80}
  goldstein-price:
    workflow: ../../workflows/papers/relaxed-gp/problems/goldstein-price.yaml
    optimum: 3
    set: {budget.runs: 60}
  log-goldstein-price:
    workflow: ../../workflows/papers/relaxed-gp/problems/log-goldstein-price.yaml
    optimum: 1.0986122886681098
    set: {budget.runs: 60}
  cross-in-tray:
    workflow: ../../workflows/papers/relaxed-gp/problems/cross-in-tray.yaml
    optimum: -2.062611870823
    set: {budget.runs: 60}
  beale:
    workflow: ../../workflows/papers/relaxed-gp/problems/beale.yaml
    optimum: 0
    set: {budget.runs: 60}
  dixon-price-4:
    workflow: ../../workflows/papers/relaxed-gp/problems/dixon-price-4.yaml
    optimum: 0
    set: {budget.runs: 80}
  dixon-price-6:
    workflow: ../../workflows/papers/relaxed-gp/problems/dixon-price-6.yaml
    optimum: 0
    set: {budget.runs: 100}
  dixon-price-10:
    workflow: ../../workflows/papers/relaxed-gp/problems/dixon-price-10.yaml
    optimum: 0
    set: {budget.runs: 150}
  perm-4:
    workflow: ../../workflows/papers/relaxed-gp/problems/perm-4.yaml
    optimum: 0
    set: {budget.runs: 80}
  perm-6:
    workflow: ../../workflows/papers/relaxed-gp/problems/perm-6.yaml
    optimum: 0
    set: {budget.runs: 100}
  perm-10:
    workflow: ../../workflows/papers/relaxed-gp/problems/perm-10.yaml
    optimum: 0
    set: {budget.runs: 150}
  michalewicz-4:
    workflow: ../../workflows/papers/relaxed-gp/problems/michalewicz-4.yaml
    optimum: -3.6988571
    set: {budget.runs: 80}
  michalewicz-6:
    workflow: ../../workflows/papers/relaxed-gp/problems/michalewicz-6.yaml
    optimum: -5.6876582
    set: {budget.runs: 100}
  michalewicz-10:
    workflow: ../../workflows/papers/relaxed-gp/problems/michalewicz-10.yaml
    optimum: -9.6601517
    set: {budget.runs: 150}
  zakharov-4:
    workflow: ../../workflows/papers/relaxed-gp/problems/zakharov-4.yaml
    optimum: 0
    set: {budget.runs: 80}
  zakharov-6:
    workflow: ../../workflows/papers/relaxed-gp/problems/zakharov-6.yaml
    optimum: 0
    set: {budget.runs: 100}
  zakharov-10:
    workflow: ../../workflows/papers/relaxed-gp/problems/zakharov-10.yaml
    optimum: 0
    set: {budget.runs: 150}

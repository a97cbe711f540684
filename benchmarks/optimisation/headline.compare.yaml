# What a goal and a budget alone achieve.
seeds: 11
variants:
  default: {}
problems:
  goldstein-price:
    workflow: ../../workflows/papers/relaxed-gp/problems/goldstein-price.yaml
    optimum: 3
    set: {budget.runs: 60}
  beale:
    workflow: ../../workflows/papers/relaxed-gp/problems/beale.yaml
    optimum: 0
    set: {budget.runs: 60}
  branin:
    workflow: ../../workflows/papers/relaxed-gp/problems/branin.yaml
    optimum: 0.397887357729738
    set: {budget.runs: 40}
  rosenbrock-4:
    workflow: ../../workflows/papers/relaxed-gp/problems/rosenbrock-4.yaml
    optimum: 0
    set: {budget.runs: 120}
  hartmann-6:
    workflow: ../../workflows/papers/relaxed-gp/problems/hartmann-6.yaml
    optimum: -3.322368011416
    set: {budget.runs: 120}
  hartmann-6-longer:
    workflow: ../../workflows/papers/relaxed-gp/problems/hartmann-6.yaml
    optimum: -3.322368011416
    set: {budget.runs: 150}
  goldstein-price-excursion:
    workflow: ../../workflows/papers/relaxed-gp/problems/goldstein-price.yaml
    points: 8192
    set: {budget.runs: 100, goal: {kind: excursion, threshold: 1000}}
    variants:
      plain-gp: {surrogate: gp}

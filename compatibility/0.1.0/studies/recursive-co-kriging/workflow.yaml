version: 1
name: recursive-co-kriging
seed: 1
inputs: {a: [0, 1], b: [0, 1]}
outputs: ["y"]
simulator:
  use: expression
  outputs: {"y": "sin(5 * a) * b + h * (a - b^2)"}
  noise-sd: 0
levels:
  - {name: coarse, cost: 0.25, with: {parameters: {h: 0.3}}}
  - {name: fine, cost: 1, with: {parameters: {h: 0}}}
goal: emulate
budget: {cost: 12}
executor: {use: local, parallel: 1}
failures: {retries: 0, limit: 0.5}
surrogate:
  use: recursive-co-kriging
  kernel: {use: matern, nu: 2.5, form: anisotropic}
  trend: constant
  noise: none
  fit: map
  degree: 0
pipeline:
  - use: sample
    design: {use: latin-hypercube}
    points: {coarse: 4, fine: 5}
    replicates: 1
    nested: true
  - use: refine
    acquisition: {use: imse, method: auto, gamma: 0, adapt: true}
    allocator: {use: gain-per-cost, reserve: 0.4}
    search: {use: multistart, points: 512, starts: 4}
    batch: 1
  - {use: validate}
  - {use: sensitivity, quantiles: [0.05, 0.25, 0.5, 0.75, 0.95]}
  - {use: report}

version: 1
name: excursion
seed: 1
inputs: {a: [0, 1], b: {normal: {mean: 0.5, sd: 0.2}}}
outputs: ["y"]
simulator:
  use: expression
  outputs: {"y": "sin(5 * a) + b"}
  parameters: {}
  noise-sd: 0
goal: {kind: excursion, output: "y", threshold: 1}
budget: {runs: 12}
executor: {use: local, parallel: 1}
failures: {retries: 0, limit: 0.5}
surrogate:
  use: relaxed-gp
  kernel: {use: auto, form: anisotropic}
  trend: constant
  noise: auto
  fit: map
  heuristic: auto
  quantile: 0.25
  thresholds: 10
pipeline:
  - use: sample
    design: {use: latin-hypercube}
    points: 6
    replicates: 1
    nested: true
  - use: refine
    acquisition: {use: straddle, beta: 1.96}
    search: {use: multistart, points: 512, starts: 4}
    batch: 1
  - {use: validate}
  - {use: report}

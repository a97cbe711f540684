version: 1
name: optimisation
seed: 1
inputs: {a: [0, 1], b: [0, 1]}
outputs: ["y", z]
simulator:
  use: expression
  outputs: {"y": "exp(8 * (a - 0.3)^2 + 6 * (b - 0.6)^2)", z: "a + b"}
  parameters: {}
  noise-sd: 0
goal: {kind: minimize, output: "y", subject-to: ["z <= 1.2"]}
budget: {runs: 14}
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
    points: 7
    replicates: 1
    nested: true
  - use: refine
    acquisition: {use: ei}
    search: {use: multistart, points: 512, starts: 4}
    batch: 1
  - {use: validate}
  - {use: report}

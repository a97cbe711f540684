version: 1
name: plugin
seed: 1
inputs: {a: [0, 1], b: [0, 1]}
outputs: ["y"]
simulator:
  use: expression
  outputs: {"y": "sin(5 * a) * b"}
  parameters: {}
  noise-sd: 0
goal: emulate
budget: {runs: 8}
executor: {use: local, parallel: 1}
failures: {retries: 0, limit: 0.5}
surrogate:
  use: gp
  kernel: {use: auto, form: anisotropic}
  trend: constant
  noise: auto
  fit: map
pipeline:
  - use: sample
    design: {use: latin-hypercube}
    points: 5
    replicates: 1
    nested: true
  - use: refine
    acquisition: {use: steep, slope-weight: 2}
    search: {use: multistart, points: 512, starts: 4}
    batch: 1

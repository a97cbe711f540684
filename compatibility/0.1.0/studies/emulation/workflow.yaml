version: 1
name: emulation
seed: 1
inputs: {a: [0, 1], b: {range: [0.1, 1], scale: log, unit: m}}
outputs: ["y", z]
simulator:
  use: expression
  outputs: {"y": "sin(5 * a) * b", z: "a + log(b)"}
  parameters: {}
  noise-sd: 0
goal: emulate
budget: {runs: 12}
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
    points: 6
    replicates: 1
    nested: true
  - use: refine
    acquisition: {use: imse, method: auto, gamma: 0, adapt: true}
    search: {use: multistart, points: 512, starts: 4}
    batch: 1
  - {use: validate}
  - {use: sensitivity, quantiles: [0.05, 0.25, 0.5, 0.75, 0.95]}
  - {use: report}

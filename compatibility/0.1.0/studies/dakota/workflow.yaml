version: 1
name: dakota
seed: 1
inputs: {a: [0, 1], b: [0, 1]}
outputs: ["y"]
simulator:
  use: dakota
  command: [sh, driver.sh]
  format: standard
  parameters: {}
  components: []
  parameters-file: params.in
  results-file: results.out
  templates: {}
  files: [/elsewhere/driver.sh]
  environment: {}
  check-program: true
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
    points: 4
    replicates: 1
    nested: true
  - use: refine
    acquisition: {use: imse, method: auto, gamma: 0, adapt: true}
    search: {use: multistart, points: 512, starts: 4}
    batch: 1
  - {use: validate}
  - {use: sensitivity, quantiles: [0.05, 0.25, 0.5, 0.75, 0.95]}
  - {use: report}

version: 1
name: process
seed: 1
inputs: {a: [0, 1], b: [0, 1]}
outputs: ["y"]
simulator:
  use: process
  command: [sh, model.sh, "{{a}}", "{{b}}", "{{_run}}", "{{_workflow-dir}}"]
  templates: {}
  files: [/elsewhere/model.sh]
  parameters: {}
  environment: {}
  success-codes: [0]
  check-program: true
  outputs: {"y": {from: stdout, pattern: "y = (\\S+)", reduce: last}}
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

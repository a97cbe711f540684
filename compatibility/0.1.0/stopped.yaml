inputs: {a: [0, 1], b: [0, 1]}
simulator:
  use: process
  command: [sh, model.sh, "{{a}}", "{{b}}", "{{_run}}", "{{_workflow-dir}}"]
  files: [model.sh]
  outputs:
    y: {pattern: 'y = (\S+)'}
budget: {runs: 8}
pipeline: [{use: sample, points: 4}, refine, validate]

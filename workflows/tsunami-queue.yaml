# The tsunami study on task-spooler (Debian: apt install task-spooler; 'tsp -S 2' gives it two slots).
# Another batch system needs only its own three commands: see docs/cluster.md.
inputs:
  height: [2, 9]
  x: [25, 50]
  y: [25, 50]
  radius: [10, 30]
simulator: tsunami
levels:
  - {name: 4km, cost: 1, with: {grid-km: 4}}
  - {name: 2km, cost: 8, with: {grid-km: 2}}
budget: {cost: 60}
executor:
  use: queue
  parallel: 4
  poll: 1s
  file-delay: 2s
  submit: [tsp, -L, "{{name}}", sh, "{{script}}"]
  status: [tsp, -s, "{{job}}"]
  active: queued|running
  gone: finished|cannot be stated
  cancel: [tsp, -k, "{{job}}"]
  levels:
    2km: {submit: [tsp, -L, "{{name}}", nice, sh, "{{script}}"]}

# The tsunami study on a Slurm cluster. Only the executor differs from tsunami.yaml.
inputs:
  height: [2, 9]
  x: [25, 50]
  y: [25, 50]
  radius: [10, 30]
simulator: tsunami
levels:
  - {name: 4km, cost: 1, with: {grid-km: 4}}
  - {name: 2km, cost: 8, with: {grid-km: 2}}
  - {name: 1km, cost: 64, with: {grid-km: 1}}
budget: {cost: 640}
executor:
  use: slurm
  parallel: 16
  memory: 500M
  time: 5m
  levels:
    1km: {memory: 1G, time: 30m}

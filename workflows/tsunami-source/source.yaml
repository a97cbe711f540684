# Recovers a tsunami's source from the records of three gauges, mostly on a cheap grid.
# records.csv was made on a 1 km grid, at height 5, x 36, y 41 and radius 22, with 5 cm of noise.
inputs:
  height: {range: [2, 9], unit: m}
  x: {range: [30, 45], unit: km}
  y: {range: [30, 45], unit: km}
  radius: {range: [15, 30], unit: km}
simulator:
  use: tsunami
  gauges: {east: [90, 35], north: [35, 90], harbour: [80, 80]}
  duration: 540s
  record: 30s
levels:
  - {name: 4km, cost: 1, with: {grid-km: 4}}
  - {name: 2km, cost: 8, with: {grid-km: 2}}
goal: {kind: calibrate, to: records.csv}
surrogate: {use: co-kriging, kernel: matern}
budget: {cost: 160}

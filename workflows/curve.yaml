# A gauge's whole record of a tsunami, from two grids. The wave arrives sooner as its source moves east.
inputs:
  height: {range: [2, 9], unit: m}
  x: {range: [25, 45], unit: km}
simulator:
  use: tsunami
  y: 30
  radius: 25
  gauges: {level: [80, 80]}
  duration: 900s
  record: 10s
outputs:
  level: {unit: m}
  trough: {formula: min(level), unit: m}
levels:
  - {name: 4km, cost: 1, with: {grid-km: 4}}
  - {name: 2km, cost: 8, with: {grid-km: 2}}
budget: {cost: 120}

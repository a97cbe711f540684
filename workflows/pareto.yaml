# What each saving in a cantilever's weight costs in stiffness, while its stress stays within a limit.
inputs:
  width: {range: [1, 5], unit: in}
  height: {range: [1, 5], unit: in}
simulator:
  use: expression
  outputs:
    area: width * height
    stress: 600000 / (width * height^2) + 300000 / (width^2 * height)
    deflection: 4e6 / (2.9e7 * width * height) * sqrt((1000 / height^2)^2 + (500 / width^2)^2)
goal:
  kind: pareto
  objectives: {area: minimize, deflection: minimize}
  subject-to: ["stress <= 40000"]
budget: {runs: 40}

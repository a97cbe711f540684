# Inputs as people have them: a material with its constants, stock sizes, and an uncertain load.
# A tube's tip deflection, as a formula that stands in for a solver.
inputs:
  material:
    choices:
      steel: {young: 210000}
      titanium: {young: 114000}
      aluminium: {young: 70000}
  gauge: {values: [1, 1.5, 2, 3], unit: mm}
  diameter: {range: [30, 50], step: 2.5, unit: mm}
  length: {triangular: {low: 480, mode: 500, high: 540}, unit: mm}
  load: {gumbel: {mean: 400, sd: 80}, range: [0, .inf], unit: N}
correlation: [[length, load, 0.4]]
outputs:
  deflection: {unit: mm}
simulator:
  use: expression
  outputs:
    deflection: 64 * load * length^3 / (3 * pi * material.young * (diameter^4 - (diameter - 2 * gauge)^4))
budget: {runs: 40}

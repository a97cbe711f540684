# How likely a cantilever is to yield or to bend too far, under scatter in its loads and its steel.
inputs:
  sideways: {gumbel: {mean: 500, sd: 50}, unit: lb}
  downward: {normal: {mean: 1000, sd: 100}, unit: lb}
  strength: {lognormal: {mean: 40000, sd: 2000}, unit: psi}
  young: {lognormal: {mean: 2.9e7, sd: 1.45e6}, unit: psi}
simulator:
  use: expression
  parameters: {w: 2.6, t: 4}
  outputs:
    margin: strength - 600 * downward / (w * t^2) - 600 * sideways / (w^2 * t)
    deflection: 4e6 / (young * w * t) * sqrt((downward / t^2)^2 + (sideways / w^2)^2)
goal:
  kind: probability
  of: ["margin <= 0", "deflection >= 2.35"]
  tolerance: 0.03
budget: {runs: 60}

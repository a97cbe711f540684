# A recipe: four parts that sum to one, and a solvent. The formula stands in for an experiment.
inputs:
  resin: [0.2, 0.8]
  hardener: [0, 0.4]
  filler: [0, 0.5]
  thinner: [0, 0.2]
  solvent:
    choices:
      water: {polarity: 1}
      ethanol: {polarity: 0.65}
      acetone: {polarity: 0.35}
region:
  - resin + hardener + filler + thinner == 1
  - hardener <= 0.5 * resin
simulator:
  use: expression
  outputs:
    strength: 80 * resin * hardener / (0.05 + hardener) + 90 * filler * (1 - 2 * filler) + 30 * thinner - 20 * (solvent.polarity - 0.6)^2
goal: maximize
budget: {runs: 30}

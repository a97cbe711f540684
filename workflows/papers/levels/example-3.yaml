# Ehara and Guillas, section 5.3: a tsunami on three grids. Their reparameterisation leaves the height
# at 2 almost everywhere, so it is off here; `reparameterise: true` turns it on.
inputs: {height: [2, 9], x: [25, 50], y: [25, 50]}
simulator: {use: tsunami}
levels:
  - {name: 4km, cost: 4, with: {grid-km: 4}}
  - {name: 3km, cost: 8, with: {grid-km: 3}}
  - {name: 2km, cost: 20, with: {grid-km: 2}}
budget: {cost: 280}

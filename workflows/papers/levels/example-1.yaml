# Ehara and Guillas, section 5.1: each level adds bumps to the one below.
inputs: {x: [0, 3.141592653589793]}
simulator: {use: function, name: mlasce-1}
levels:
  - {name: level-1, cost: 4, with: {level: 1}}
  - {name: level-2, cost: 16, with: {level: 2}}
  - {name: level-3, cost: 64, with: {level: 3}}
budget: {cost: 500}

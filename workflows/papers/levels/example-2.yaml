# Ehara and Guillas, section 5.2: five levels, each rougher than the last.
inputs: {x: [0, 3.141592653589793]}
simulator: {use: function, name: mlasce-2}
levels:
  - {name: level-1, cost: 0.5, with: {level: 1}}
  - {name: level-2, cost: 2, with: {level: 2}}
  - {name: level-3, cost: 8, with: {level: 3}}
  - {name: level-4, cost: 32, with: {level: 4}}
  - {name: level-5, cost: 128, with: {level: 5}}
budget: {cost: 1450}

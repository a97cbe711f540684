# Ehara and Guillas, section 5.4: the middle level misleads.
inputs: {x: [0, 3.141592653589793]}
simulator: {use: function, name: mlasce-4}
levels:
  - {name: level-1, cost: 1, with: {level: 1}}
  - {name: level-2, cost: 2, with: {level: 2}}
  - {name: level-3, cost: 4, with: {level: 3}}
budget: {cost: 83}

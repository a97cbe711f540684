inputs: {a: [0, 1], b: [0, 1]}
simulator: {use: expression, parameters: {h: 0}, outputs: {y: "sin(5 * a) * b + h * (a - b^2)"}}
levels:
  - {name: coarse, cost: 0.25, with: {parameters: {h: 0.3}}}
  - {name: fine, cost: 1}
surrogate: recursive-co-kriging
budget: {cost: 12}

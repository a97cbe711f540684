inputs: {a: [0, 1], b: [0, 1]}
simulator: {use: expression, outputs: {y: "exp(a * b)"}}
surrogate: polynomial
budget: {runs: 15}
pipeline: [sparse-grid, {use: validate, points: 4}, sensitivity]

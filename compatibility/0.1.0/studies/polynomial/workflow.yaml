version: 1
name: polynomial
seed: 1
inputs: {a: [0, 1], b: [0, 1]}
outputs: ["y"]
simulator: {use: expression, outputs: {"y": "exp(a * b)"}, parameters: {}, noise-sd: 0}
goal: emulate
budget: {runs: 15}
executor: {use: local, parallel: 1}
failures: {retries: 0, limit: 0.5}
surrogate: {use: polynomial, method: auto}
pipeline:
  - {use: sparse-grid}
  - {use: validate, points: 4}
  - {use: sensitivity, quantiles: [0.05, 0.25, 0.5, 0.75, 0.95]}

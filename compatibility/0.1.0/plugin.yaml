inputs: {a: [0, 1], b: [0, 1]}
simulator: {use: expression, outputs: {y: "sin(5 * a) * b"}}
budget: {runs: 8}
pipeline:
  - {use: sample, points: 5}
  - {use: refine, acquisition: {use: steep, slope-weight: 2}}

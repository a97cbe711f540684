inputs:
  a: [0, 1]
  b: {range: [0.1, 1], scale: log, unit: m}
simulator: {use: expression, outputs: {y: "sin(5 * a) * b", z: "a + log(b)"}}
budget: {runs: 12}

inputs: {a: [0, 1], b: [0, 1]}
simulator: {use: expression, outputs: {y: "exp(8 * (a - 0.3)^2 + 6 * (b - 0.6)^2)", z: "a + b"}}
goal: {kind: minimize, output: y, subject-to: ["z <= 1.2"]}
budget: {runs: 14}

inputs: {a: [0, 1], b: {normal: {mean: 0.5, sd: 0.2}}}
simulator: {use: expression, outputs: {y: "sin(5 * a) + b"}}
goal: {kind: excursion, threshold: 1}
budget: {runs: 12}

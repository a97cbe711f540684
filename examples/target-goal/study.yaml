# sonde run study.yaml --plugins target
inputs:
  length: {range: [0.2, 2], unit: m}
simulator: {use: expression, outputs: {period: "2 * pi * sqrt(length / 9.81)"}}
goal: {kind: target, value: 2, within: 0.001}
budget: {runs: 10}

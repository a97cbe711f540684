# How likely the bracket of bracket.yaml is to yield or to sag, on its coarse mesh.
inputs:
  force: {gumbel: {mean: 100, sd: 15}, unit: N}
  young: {lognormal: {mean: 210000, sd: 10000}, unit: MPa}
  strength: {lognormal: {mean: 205, sd: 15}, unit: MPa}
  thick: {normal: {mean: 5, sd: 0.15}, unit: mm}
simulator:
  use: process
  commands:
    - command: [python3, -S, mesh.py, "200", "40", "{{thick}}", "0.5", "2"]
      stdout: mesh.inp
    - [ccx, bracket]
    - {command: [python3, -S, extract.py], stdin: bracket.dat, stdout: results.json}
  files: [mesh.py, extract.py]
  templates: {bracket.inp: bracket.inp.in}
  parameters: {density: 7.85e-9}
  timeout: 1m
  outputs:
    deflection: {from: results.json, json: /deflection}
    stress: {from: results.json, json: /stress}
outputs:
  deflection: {unit: mm}
  stress: {unit: MPa}
  usage: {formula: stress / strength}
goal: {kind: probability, of: ["usage >= 1", "deflection >= 6"]}
budget: {runs: 40}

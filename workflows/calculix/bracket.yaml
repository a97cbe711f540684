# A steel plate with a hole, clamped at one end and loaded at the other, in CalculiX.
# On Debian: apt install calculix-ccx. The levels have 18 and 180 elements, and costs to match.
inputs:
  length: {range: [120, 300], unit: mm}
  width: {range: [25, 60], unit: mm}
  thick: {range: [2, 10], unit: mm}
  hole: [0.2, 0.7]    # its diameter over the width
simulator:
  use: process
  commands:
    - command: [python3, mesh.py, "{{length}}", "{{width}}", "{{thick}}", "{{hole}}", "{{n}}"]
      stdout: mesh.inp
    - [ccx, bracket]
    - {command: [python3, extract.py], stdin: bracket.dat, stdout: results.json}
  files: [mesh.py, extract.py]
  templates: {bracket.inp: bracket.inp.in}
  parameters: {young: 210000, density: 7.85e-9, force: 100, n: 6}
  timeout: 1m
  outputs:
    deflection: {from: results.json, json: /deflection}
    stress: {from: results.json, json: /stress}
    f2: {from: results.json, json: /frequencies/1}
outputs:
  deflection: {unit: mm}
  stress: {unit: MPa}
  f2: {unit: Hz}    # the second mode changes its kind
levels:
  - {name: coarse, cost: 1, with: {parameters: {n: 2}}}
  - {name: fine, cost: 10}
budget: {cost: 200}

# Lift and drag of a four-digit NACA section, in XFOIL. A run that does not converge leaves its polar
# empty, and fails. On Debian: apt install xfoil xvfb xauth xfonts-base. That build needs a display:
#   xvfb-run -a ./sonde run workflows/xfoil/airfoil.yaml
inputs:
  camber: [0, 0.06]          # these three are fractions of the chord
  position: [0.25, 0.6]
  thickness: [0.08, 0.18]
  alpha: {range: [0, 14], unit: deg}
  re: {range: [2.0e+5, 3.0e+6], scale: log}
simulator:
  use: process
  commands:
    - command: [python3, section.py, "{{camber}}", "{{position}}", "{{thickness}}"]
      stdout: section.dat
    - {command: [xfoil], stdin: keys.txt}
  files: [section.py]
  templates: {keys.txt: keys.txt.in}
  parameters: {panels: 200}
  timeout: 10s
  outputs:
    cl: {from: polar.txt, column: CL}
    cd: {from: polar.txt, column: CD}
levels:
  - {name: coarse, cost: 1, with: {parameters: {panels: 60}}}
  - {name: fine, cost: 5}
budget: {cost: 250}

# A rectifier in ngspice, at three time steps. The costs are the run times in tenths of a second.
inputs:
  inductance: {range: [2.0e-4, 5.0e-3], scale: log, unit: H}
  capacitance: {range: [1.0e-5, 2.0e-4], scale: log, unit: F}
  load: {range: [20, 200], unit: ohm}
simulator:
  use: process
  command: [ngspice, -n, -b, rectifier.cir]
  templates: {rectifier.cir: rectifier.cir.in}
  timeout: 2m
  outputs:
    vavg: {pattern: '^vavg\s*=\s*(\S+)'}
    ripple: {pattern: '^ripple\s*=\s*(\S+)'}
levels:
  - {name: coarse, cost: 0.6, with: {parameters: {step: 100u, reltol: 1e-2}}}
  - {name: medium, cost: 0.9, with: {parameters: {step: 10u, reltol: 1e-3}}}
  - {name: fine, cost: 7, with: {parameters: {step: 0.5u, reltol: 1e-5}}}
budget: {cost: 120}

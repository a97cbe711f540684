# An emulator of a ten-line Python program, which knows nothing of Sonde.
inputs:
  length: {range: [0.2, 2], unit: m}
  angle: {range: [5, 150], unit: deg}
simulator:
  use: process
  command: [python3, pendulum.py, "{{length}}", "{{angle}}"]
  files: [pendulum.py]
  timeout: 1m
  outputs:
    period: {pattern: 'period = (\S+)'}
executor: {use: local, parallel: 2}
budget: {runs: 30}

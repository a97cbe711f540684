inputs: {a: [0, 1], b: [0, 1]}
outputs: [y]
simulator: {use: dakota, command: [sh, driver.sh], files: [driver.sh]}
budget: {runs: 8}

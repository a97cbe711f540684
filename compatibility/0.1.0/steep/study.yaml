inputs: {a: [-5, 10], b: [0, 15]}
simulator: {use: function, name: branin}
budget: {runs: 25}
pipeline:
  - {use: sample, points: 10}
  - {use: refine, acquisition: {use: "steep", slope-weight: 2}}
  - validate
  - report

# The defaults on one level, against a Latin hypercube of the same size.
seeds: 11
points: 4096
variants:
  default: {}
problems:
  branin:
    workflow:
      inputs: {a: [-5, 10], b: [0, 15]}
      simulator: {use: function, name: branin}
      budget: {runs: 40}
    variants:
      latin-hypercube: {pipeline: [{use: sample, points: 40}]}
  franke:
    workflow:
      inputs: {a: [0, 1], b: [0, 1]}
      simulator: {use: function, name: franke}
      budget: {runs: 60}
    variants:
      latin-hypercube: {pipeline: [{use: sample, points: 60}]}
  ishigami:
    workflow:
      inputs:
        a: &circle [-3.141592653589793, 3.141592653589793]
        b: *circle
        c: *circle
      simulator: {use: function, name: ishigami}
      budget: {runs: 120}
    variants:
      latin-hypercube: {pipeline: [{use: sample, points: 120}]}
  borehole:
    workflow:
      inputs:
        rw: [0.05, 0.15]
        r: [100, 50000]
        Tu: [63070, 115600]
        Hu: [990, 1110]
        Tl: [63.1, 116]
        Hl: [700, 820]
        L: [1120, 1680]
        Kw: [9855, 12045]
      simulator: {use: function, name: borehole}
      budget: {runs: 80}
    variants:
      latin-hypercube: {pipeline: [{use: sample, points: 80}]}

# The defaults on several levels, against spending the same on the top level alone.
seeds: 11
variants:
  default: {}
  top-level-only: {only-levels: top}
problems:
  forrester:
    workflow:
      inputs: {x: [0, 1]}
      simulator: {use: function, name: forrester}
      levels: &two [{name: cheap, cost: 1, with: {level: 1}}, {name: dear, cost: 10}]
      budget: {cost: 60}
  currin:
    workflow:
      inputs: {a: [0, 1], b: [0, 1]}
      simulator: {use: function, name: currin}
      levels: *two
      budget: {cost: 120}
  park:
    workflow:
      inputs: {a: [0, 1], b: [0, 1], c: [0, 1], d: [0, 1]}
      simulator: {use: function, name: park}
      levels: *two
      budget: {cost: 100}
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
      levels: *two
      budget: {cost: 150}
  tsunami: ../../workflows/tsunami.yaml

# Ehara and Guillas, section 5: every method on each example, at equal cost. Run it with `sonde compare`.
seeds: 11
variants:
  default: {}
  top-level-only: {only-levels: top}
  mlasce:
    surrogate: increments
    pipeline:
      - {use: sample, points: 1}
      - {use: refine, acquisition: mice, allocator: mlasce, search: {use: candidates, points: 200}}
  planned:
    surrogate: increments
    pipeline:
      - {use: sample, points: 2}
      - {use: refine, acquisition: mice, allocator: planned, search: {use: candidates, points: 200}}
  recursive:
    surrogate: {use: recursive-co-kriging, degree: 2}
    pipeline: [sample, {use: refine, acquisition: variance, allocator: planned}]
  le-gratiet:
    surrogate: recursive-co-kriging
    pipeline: [{use: sample, points: 3}, {use: refine, allocator: le-gratiet}]
  nargp:
    surrogate: nargp
    pipeline: [sample, {use: refine, acquisition: variance, allocator: planned, search: candidates}]
problems:
  example-1: example-1.yaml
  example-2:
    workflow: example-2.yaml
    variants:
      mlasce-by-smoothness:
        surrogate:
          use: increments
          kernel: [{use: matern, nu: 3.5}, matern, matern, {use: matern, nu: 1.5}, {use: matern, nu: 1.5}]
        pipeline:
          - {use: sample, points: 1}
          - {use: refine, acquisition: mice, allocator: mlasce, search: {use: candidates, points: 200}}
  example-3: example-3.yaml
  example-4: example-4.yaml

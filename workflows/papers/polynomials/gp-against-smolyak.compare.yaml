# Gorodetsky and Marzouk, section 5.4: an adaptive sparse grid against batches of ivar in a closed
# loop with a fitted Mehler kernel. Run it with `sonde compare`.
seeds: 1
points: 4096
curve: 6
variants:
  smolyak: {}
problems:
  separable-1:
    workflow: separable-1.yaml
    variants:
      gp:
        surrogate: {use: gp, kernel: mehler, trend: zero, noise: none}
        pipeline:
          - {use: sample, design: ivar, points: 3}
          - {use: refine, acquisition: ivar}
  separable-2:
    workflow: separable-2.yaml
    variants:
      gp:
        surrogate: {use: gp, kernel: mehler, trend: zero, noise: none}
        pipeline:
          - {use: sample, design: ivar, points: 10}
          - {use: refine, acquisition: ivar}
  ishigami:
    workflow: ishigami.yaml
    variants:
      gp:
        surrogate: {use: gp, kernel: mehler, trend: zero, noise: none}
        pipeline:
          - {use: sample, design: ivar, points: 10}
          - {use: refine, acquisition: {use: ivar, starts: 1}, batch: 10}
  genz:
    workflow: genz.yaml
    curve: 5
    variants:
      gp:
        surrogate: {use: gp, kernel: mehler, trend: zero, noise: none}
        pipeline:
          - {use: sample, design: {use: ivar, starts: 1}, points: 50}
          - {use: refine, acquisition: {use: ivar, starts: 1}, batch: 50, settle: 0.02}

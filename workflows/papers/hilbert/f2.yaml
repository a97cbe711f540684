# Zhu and Li, section 4.2, their largest experiment: from 500 to 2000 points.
inputs: {a: [-1, 1], b: [-1, 1]}
simulator: {use: function, name: f2}
budget: {runs: 2000}
surrogate: {use: gp, kernel: {use: gaussian, form: isotropic}, trend: zero, noise: none, nugget: 1e-10, fit: ml}
pipeline:
  - {use: sample, design: latin-hypercube, points: 500}
  - use: refine
    acquisition: {use: imse, method: hilbert, gamma: 0.1}
    search: {use: multistart, points: 256, starts: 1}
    refit-every: 250
  - {use: validate, points: 4096}

# Zhu and Li, section 4.2: sequential IMSE by sine series, against a Latin hypercube of the same size.
# Their f3 and f4 studies are run here from 100 to 400 points. Run it with `sonde compare`.
seeds: 3
points: 4096
variants:
  imse: {}
problems:
  f1:
    workflow:
      inputs: {x: [-1, 1]}
      simulator: {use: function, name: f1, noise-sd: 0.158}
      budget: {runs: 500}
      surrogate: {use: gp, kernel: {use: matern, nu: 1.5}, noise: estimate}
      pipeline: &pipeline
        - {use: sample, points: 100}
        - use: refine
          acquisition: {use: imse, method: hilbert}
          search: {use: multistart, points: 256, starts: 1}
          refit-every: 25
    truth: {simulator.noise-sd: 0}
    variants:
      latin-hypercube: {pipeline: [{use: sample, points: 500}]}
  f2:
    workflow: f2.yaml
    variants:
      latin-hypercube: {pipeline: [{use: sample, points: 2000}]}
  f3-product:
    workflow:
      inputs: &square {a: [-1, 1], b: [-1, 1]}
      simulator: {use: function, name: f3}
      budget: {runs: 400}
      surrogate: {use: gp, kernel: {use: matern, nu: 2.5, form: product}, noise: none}
      pipeline: *pipeline
    variants: &one-shot
      latin-hypercube: {pipeline: [{use: sample, points: 400}]}
  f3-matern-2:
    workflow:
      inputs: *square
      simulator: {use: function, name: f3}
      budget: {runs: 400}
      surrogate: {use: gp, kernel: {use: matern, nu: 2, form: isotropic}, noise: none}
      pipeline: *pipeline
    variants: *one-shot
  f4-wendland:
    workflow:
      inputs: *square
      simulator: {use: function, name: f4}
      budget: {runs: 400}
      surrogate: {use: gp, kernel: {use: wendland, mu: 8.5, kappa: 2, form: isotropic}, noise: none}
      pipeline: *pipeline
    variants: *one-shot

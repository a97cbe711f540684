# Gorodetsky and Marzouk, section 4.2: designs for a known kernel. They average the error over draws
# from the prior, whose expected square is the metric mean-variance. Run it with `sonde compare`.
seeds: 3
points: 8192
figures: [design.fill-distance, design.lebesgue-constant]
variants:
  ivar: {}
  ivar-1: {pipeline.sample.design: {use: ivar, batch: 1}}
  ivar-4: {pipeline.sample.design: {use: ivar, batch: 4}}
  ward: {pipeline.sample.design: ward}
  largest-variance: {pipeline: [{use: refine, acquisition: variance}, validate]}
  mutual-information:
    pipeline:
      - {use: refine, acquisition: mutual-information, search: {use: candidates, points: 200}}
      - validate
problems:
  disc-12: {workflow: disc.yaml, set: {budget.runs: 12, pipeline.sample.points: 12}}
  disc-20: {workflow: disc.yaml, set: {budget.runs: 20, pipeline.sample.points: 20}}
  disc-40: {workflow: disc.yaml, set: {budget.runs: 40, pipeline.sample.points: 40}}
  ball: ball.yaml
  periodic: periodic.yaml
  hole: hole.yaml

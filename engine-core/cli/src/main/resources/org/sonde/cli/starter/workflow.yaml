# A Sonde workflow. 'sonde check FILE' finds its faults and shows every default;
# 'sonde run FILE' starts the study, or continues it.

# Each input is [least, greatest], choices such as [water, ethanol], or in full one of:
#   {range: [1, 100], scale: log, integer: true, unit: m}
#   {values: [0.8, 1, 1.5]}
#   {normal: {mean: 0, sd: 1}}
@inputs@
@simulator@
# emulate, minimize, maximize, {kind: excursion, threshold: T}, or {kind: probability, of: "y <= 0"}.
goal: @goal@

# Any of runs, cost and time (such as 8h). Raise it later to extend the study.
budget: {runs: 20}

# If the simulator has cheaper, rougher versions, list them cheapest first and give the budget as
# a cost. 'with' changes the simulator's options for that level.
# levels:
#   - {name: coarse, cost: 1, with: {}}
#   - {name: fine, cost: 10}

# Runs that you already have, with a column for each input and output:
# data: earlier.csv

# Several runs at once; 'use: slurm' sends them to a cluster:
# executor: {use: local, parallel: 4}

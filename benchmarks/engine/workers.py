#!/usr/bin/env python3
"""workers.py: how busy four workers are with runs of 1 to 3 s, by the simulator's own clock."""
import subprocess

from common import installation, prepare

WORKFLOW = """
inputs: {a: [0, 1], b: [0, 1]}
simulator:
  use: process
  command: [sh, model.sh, "{{a}}", "{{b}}", "{{_seed}}", "{{_workflow-dir}}"]
  outputs: {y: {}}
executor: {parallel: 4}
budget: {runs: 80}
"""
SIMULATOR = """
began=$(date +%s.%N)
sleep "$((1 + $3 % 2)).$(($3 / 2 % 10))"
awk -v a="$1" -v b="$2" 'BEGIN { print sin(6 * a) * cos(4 * b) }'
echo "$began $(date +%s.%N)" >>"$4/calls"
"""

with installation() as (launcher, scratch):
    subprocess.run(prepare(launcher, scratch / "busy", WORKFLOW, SIMULATOR), check=True)
    calls = [tuple(map(float, line.split())) for line in (scratch / "busy/calls").read_text().splitlines()]
span = max(end for _, end in calls) - min(began for began, _ in calls)
busy = sum(end - began for began, end in calls) / (4 * span)
print(f"{len(calls)} runs in {span:.1f} s: the workers were {busy:.1%} busy, from the first start to the last end")

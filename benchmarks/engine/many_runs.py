#!/usr/bin/env python3
"""many_runs.py: the time for each run as a study grows to 10,000 runs, before any model is fitted."""
import subprocess

from common import events, installation, prepare

WORKFLOW = """
inputs: {a: [0, 1], b: [0, 1]}
simulator: %s
surrogate: polynomial
pipeline: [{use: sample, design: sobol, points: 10000}]
"""
SIMULATORS = {
    "expression": "{use: expression, outputs: {y: a * b}}",
    "process": '{use: process, command: [echo, "{{a}}"], outputs: {y: {}}}',
}

with installation() as (launcher, scratch):
    for name, simulator in SIMULATORS.items():
        subprocess.run(prepare(launcher, scratch / name, WORKFLOW % simulator), check=True)
        ends = [event["clock"][0] for event in events(scratch / name) if event["event"] == "ended"]
        each = [1000 * (ends[first + 999] - ends[first]) / 999 for first in range(0, 10000, 1000)]
        print(f"{name}: ms a run, by thousands:", *(f"{ms:.2f}" for ms in each))

#!/usr/bin/env python3
"""Prints a digest of the runs and the emulator of each of some seeded studies.

A change that should alter no result prints the same lines as the build before it:
    same_runs.py OTHER/bin/sonde > before; same_runs.py ./sonde | diff before -
"""
import csv
import hashlib
import json
import subprocess
import sys
import tempfile
from pathlib import Path

BOX = "inputs: {a: [0, 1], b: {range: [0.1, 10], scale: log}}\n"
MIXED = "inputs: {a: {normal: {mean: 0.5, sd: 0.2}}, b: {range: [1, 9], integer: true}}\n"
NORMAL = "inputs: {a: {normal: {mean: 0.5, sd: 0.2}}, b: {normal: {mean: 4, sd: 0.5}}}\n"
LEVELS = "levels: [{name: c, cost: 1, with: {parameters: {h: 0.3}}}, {name: f, cost: 4}]\n"
SIMULATOR = """\
simulator:
  use: expression
  parameters: {h: 0}
  outputs: {y: "exp(2 * sin(5 * a)) + log(b)^2 + h * a * b", z: "a + b / 9 + 0 * sqrt(0.93 - a)"}
budget: {runs: 24}
"""
REFINE = "pipeline: [sample, {use: refine, %s}, validate]\n"
STUDIES = {
    "emulate": BOX,
    "emulate-mixed": MIXED + "region: [a * b < 5]",
    "emulate-normal": NORMAL + "surrogate: {use: gp, kernel: mehler}",
    "minimize": BOX + "goal: minimize",
    "maximize-mixed": MIXED + "goal: maximize\n" + REFINE % "acquisition: ucb, batch: 3",
    "constrained": BOX + "goal: {kind: minimize, subject-to: [z <= 0.7]}",
    "excursion": BOX + "goal: {kind: excursion, threshold: 4}",
    "mice": BOX + REFINE % "acquisition: mice, settle: 0.05",
    "co-kriging": BOX + LEVELS,
    "levels-minimize": BOX + LEVELS + "goal: minimize",
    "increments": BOX + LEVELS + "surrogate: increments\n" + REFINE % "allocator: mlasce",
    "recursive": BOX
    + LEVELS
    + "surrogate: recursive-co-kriging\n"
    + REFINE % "allocator: le-gratiet",
    "nargp": BOX + LEVELS + "surrogate: nargp\ngoal: {kind: excursion, threshold: 4}",
    "sparse-grid": NORMAL + "surrogate: polynomial\npipeline: [sparse-grid, sensitivity]",
}
ANSWERS = ("best", "optimum", "excursion", "validation", "sensitivity")


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:12]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for seed, (name, keys) in enumerate(STUDIES.items(), 1):
            if sys.argv[2:] and name not in sys.argv[2:]:
                continue
            workflow, study = Path(scratch, name + ".yaml"), Path(scratch, name)
            workflow.write_text(f"seed: {seed}\n{SIMULATOR}{keys}\n")
            command = [sys.argv[1], "run", str(workflow), "--out", str(study), "--quiet"]
            subprocess.run(command, check=True, stderr=subprocess.DEVNULL)
            with open(study / "runs.csv", newline="") as table:
                runs = [{**row, "_seconds": ""} for row in csv.DictReader(table)]
            models = json.loads((study / "emulator.json").read_text())["models"]
            summary = json.loads((study / "summary.json").read_text())
            answers = [summary.get(key) for key in ANSWERS]
            print(
                name,
                len(runs),
                "runs",
                digest(runs),
                "models",
                digest(models),
                "answers",
                digest(answers),
                flush=True,
            )


main()

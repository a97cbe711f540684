#!/usr/bin/env python3
"""Kills 'exclude' and 'tell --replace' at random moments, and checks what each kill leaves."""
import json
import random
import subprocess
import sys
import time
from pathlib import Path

import common

WORKFLOW = """\
inputs: {x: [0, 1]}
simulator:
  use: process
  command: [sh, model.sh, "{{x}}", "{{_run}}", "{{_workflow-dir}}"]
  outputs: {y: {pattern: 'y = (\\S+)'}}
goal: minimize
surrogate: gp
budget: {runs: 8}
pipeline: [{use: sample, points: 8}, validate, report]
"""
SCRIPT = 'echo "$2" >>"$3/calls"; if [ "$2" = 3 ]; then echo "y = -999"; else echo "y = $1"; fi\n'


def output(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def views(launcher: Path, folder: Path, settled: bool) -> set[bool]:
    """Whether the bad run counts, by everything that must agree."""
    study = folder / "study"
    summaries = [output(launcher, "status", study, "--json")]
    if settled:
        summaries.append((study / "summary.json").read_text())
    seen = {json.loads(text)["best"]["outputs"]["y"] < 0 for text in summaries}
    for source in (study, study / "emulator.json"):
        if settled or source.exists():
            row = output(launcher, "predict", source, "--at", folder / "at.csv").split()[-1]
            seen.add(float(row.split(",")[1]) < -100)
    if settled or (study / "report.html").exists():
        seen.add("found is -999" in (study / "report.html").read_text().replace("−", "-"))
    return seen


def main() -> None:
    kills = int(sys.argv[1]) if len(sys.argv) > 1 else 40
    chance = random.Random(1)
    with common.installation() as (launcher, scratch):
        folder = scratch / "case"
        study = folder / "study"
        subprocess.run(common.prepare(launcher, folder, WORKFLOW, SCRIPT), check=True)
        x = common.runs(folder)[2]["x"]
        (folder / "at.csv").write_text(f"x\n{x}\n")
        (folder / "good.csv").write_text(f"_run,y\n3,{x}\n")
        (folder / "bad.csv").write_text("_run,y\n3,-999\n")
        cycle = [
            (["exclude", study, "3"], False),
            (["exclude", study, "3", "--undo"], True),
            (["tell", study, folder / "good.csv", "--replace"], False),
            (["tell", study, folder / "bad.csv", "--replace"], True),
        ]
        span, taken = 1.0, 0
        for kill in range(kills):
            words, counts = cycle[kill % len(cycle)]
            victim = subprocess.Popen([launcher, *words], stderr=subprocess.DEVNULL)
            time.sleep(chance.uniform(0.2, 1) * span)
            victim.kill()
            victim.wait()
            seen = views(launcher, folder, settled=False)
            assert len(seen) == 1, f"kill {kill} left files that disagree"
            taken += seen == {counts}
            began = time.monotonic()
            output(launcher, *words)
            span = time.monotonic() - began
            assert views(launcher, folder, settled=True) == {counts}, f"after kill {kill}"
        assert len((folder / "calls").read_text().split()) == 8
        print(f"{kills} kills, {taken} after the change was taken: all agreed, none repeated")


main()

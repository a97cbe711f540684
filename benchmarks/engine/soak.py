#!/usr/bin/env python3
"""soak.py [KILLS]: kills the engine at random moments, and checks that no run is lost or repeated.

Serial and parallel studies take turns. Their simulator logs each call itself.
"""
import random
import subprocess
import sys
import time

from common import installation, prepare, runs

BUDGET = 60
WORKFLOW = """
seed: %d
inputs: {a: [0, 1], b: [0, 1]}
simulator:
  use: process
  command: [sh, model.sh, "{{a}}", "{{b}}", "{{_run}}", "{{_seed}}", "{{_workflow-dir}}"]
  outputs: {y: {pattern: 'y = (\\S+)'}}
executor: {parallel: %d}
budget: {runs: %d}
pipeline: [{use: sample, points: 15}, {use: refine, refit-every: 3}, validate]
"""
SIMULATOR = """
sleep "0.$(($4 % 4))"
y=$(awk -v a="$1" -v b="$2" 'BEGIN { if (a + b < 1.7) printf "%.17g", sin(6 * a) * cos(4 * b) }')
echo "$3 $1 $2 $y" >>"$5/calls"
echo "y = $y"
"""


def size(path):
    return path.stat().st_size if path.exists() else 0


def run_with_kills(command, journal, chance, most):
    """Repeats the command until it finishes, and returns how often it was killed."""
    for kills in range(most):
        before = size(journal)
        engine = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        # One kill in ten comes during start-up; the others wait until the engine is at work.
        if chance.random() > 0.1:
            target = before + chance.randrange(1500)
            while size(journal) <= target and engine.poll() is None:
                time.sleep(0.001)
        time.sleep(chance.random() * chance.choice([0.002, 0.02, 0.3]))
        engine.kill()
        errors = engine.communicate()[1]
        if engine.returncode == 0:
            return kills
        assert engine.returncode == -9, errors
    subprocess.run(command, check=True, stderr=subprocess.DEVNULL)
    return most


def check(folder):
    calls = [line.split() for line in (folder / "calls").read_text().splitlines()]
    made = sorted([int(call[0]), *map(float, call[1:])] for call in calls)
    kept = [[int(run["_run"]), *(float(run[name]) for name in "aby" if run[name])] for run in runs(folder)]
    assert made == kept, "the simulator's own log differs from runs.csv"
    assert len(made) == sum(float(run["_cost"]) for run in runs(folder)) == BUDGET


def outcome(folder):
    table = [[cell for name, cell in run.items() if name not in ("_seconds", "_message")] for run in runs(folder)]
    return table, (folder / "study/emulator.json").read_text()


def main(wanted):
    chance = random.Random(1)
    kills = seed = 0
    with installation() as (launcher, scratch):
        while kills < wanted:
            seed += 1
            parallel = 1 if seed % 2 else 4
            workflow = WORKFLOW % (seed, parallel, BUDGET)
            folder = scratch / f"killed{seed}"
            command = prepare(launcher, folder, workflow, SIMULATOR)
            count = run_with_kills(command, folder / "study/journal.jsonl", chance, wanted - kills)
            kills += count
            check(folder)
            if parallel == 1:
                calm = scratch / f"calm{seed}"
                subprocess.run(prepare(launcher, calm, workflow, SIMULATOR), check=True)
                assert outcome(folder) == outcome(calm), "the killed study differs from the uninterrupted one"
            print(f"study {seed}, parallel {parallel}: {count} kills, {BUDGET} runs, each made once", flush=True)
    print(f"{kills} kills over {seed} studies: no run lost or repeated, and every serial study equals its uninterrupted twin")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200)

#!/usr/bin/env python3
"""What the Python package adds to the command line: for each run, and for predictions.

The two sides of each comparison are timed in turns, and the medians are compared.
It exits with 1 if a limit is passed.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "clients/python"))

import sonde  # noqa: E402

RUNS = 200
ROWS = 100_000
INPUTS = {"x": [-2, 2], "y": [-2, 2]}


def model(x: float, y: float) -> float:
    return (x - 1) ** 2 + y * y


def command(*words: str) -> None:
    subprocess.run([str(ROOT / "sonde"), *words], check=True, capture_output=True)


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def in_turns(repeats: int, *sides: Callable[[], object]) -> list[float]:
    rounds = [[seconds(side) for side in sides] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds)]


def added_to_a_run(repeats: int) -> float:
    """A design with a cheap fit, so that little else is timed. Both sides start Java."""
    workflow: dict[str, Any] = {
        "inputs": INPUTS,
        "outputs": ["f"],
        "surrogate": {"use": "gp", "kernel": "matern"},
        "pipeline": [{"use": "sample", "points": RUNS}],
    }
    formula = {"use": "expression", "outputs": {"f": "(x - 1)^2 + y * y"}}
    Path("formula.yaml").write_text(json.dumps({**workflow, "simulator": formula}))
    ours, theirs = in_turns(
        repeats,
        lambda: sonde.run(workflow, model, tempfile.mkdtemp(dir="."), quiet=True).close(),
        lambda: command("run", "formula.yaml", "--quiet", "--out", tempfile.mkdtemp(dir=".")),
    )
    print(f"{RUNS} runs: {ours:.2f} s on a function, {theirs:.2f} s on a formula")
    return 1000 * (ours - theirs) / RUNS


def predictions(repeats: int) -> tuple[float, float]:
    """On the default emulator of 30 runs."""
    workflow = {"inputs": INPUTS, "outputs": ["f"], "budget": {"runs": 30}}
    sonde.run(workflow, model, "study", quiet=True).close()
    draw = random.Random(1)
    points = {name: [draw.uniform(-2, 2) for _ in range(ROWS)] for name in INPUTS}
    Path("at.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in zip(*points.values())))
    with sonde.open("study") as study:
        study.predict({"x": 0, "y": 0})
        [one] = in_turns(200, lambda: study.predict({"x": draw.random(), "y": 0}))

    def afresh() -> None:
        with sonde.open("study") as study:
            study.predict(points)

    ours, theirs = in_turns(repeats, afresh, lambda: command("predict", "study", "--at", "at.csv"))
    print(f"{ROWS} rows: {ours:.2f} s from Python, {theirs:.2f} s by the command")
    return 1000 * one, ours / theirs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    repeats = parser.parse_args().repeats
    warnings.simplefilter("ignore", sonde.SondeWarning)
    command("--version")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        run = added_to_a_run(repeats)
        one, many = predictions(repeats)
    figures = [
        ("Milliseconds added to a run", run, 20),
        ("Milliseconds for a warm predict of one row", one, 10),
        (f"Time for {ROWS} rows with Java's start, over the command's", many, 2),
    ]
    for name, figure, limit in figures:
        print(f"{name}: {figure:.2f} (at most {limit})")
    print(f"Load average: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")
    return int(any(figure > limit for _, figure, limit in figures))


if __name__ == "__main__":
    sys.exit(main())

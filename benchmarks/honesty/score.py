#!/usr/bin/env python3
"""Compares the error that default studies state with their true error, as a Markdown table."""

import argparse
import csv
import io
import json
import math
import random
import statistics
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from problems import PROBLEMS, Problem

POINTS = 4000
FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "exp", "sqrt")}


class Fit(NamedTuple):
    """What one study said of itself, beside the truth."""

    error: float  # as a share of the output's standard deviation
    ratio: float  # true over stated
    within: bool  # whether the stated interval holds the truth
    cover: float
    grade: str

    def near(self) -> bool:
        return 0.5 <= self.ratio <= 2


def truth(problem: Problem) -> tuple[str, list[float]]:
    """A table of random points, and what a fresh run would give at each."""
    draw = random.Random(0)
    names = [f"x{k + 1}" for k in range(problem.inputs)]
    rows = [[draw.random() for _ in names] for _ in range(POINTS)]
    formula = compile(problem.formula.replace("^", "**"), "formula", "eval")
    scope = FUNCTIONS | {"sign": lambda x: math.copysign(1, x)}
    values = [
        eval(formula, scope, dict(zip(names, row))) + draw.gauss(0, problem.noise) for row in rows
    ]
    lines = [",".join(names)] + [",".join(map(str, row)) for row in rows]
    return "\n".join(lines), values


def fit(sonde: str, problem: Problem, seed: int) -> Fit:
    table, values = truth(problem)
    with tempfile.TemporaryDirectory() as folder:
        flow, study = Path(folder, "flow.yaml"), Path(folder, "study")
        flow.write_text(json.dumps(problem.workflow() | {"seed": seed}))
        subprocess.run([sonde, "run", flow, "--out", study, "--quiet"], check=True)
        stated = json.loads((study / "summary.json").read_text())["error"]["f"]
        predict = [sonde, "predict", str(study), "--at", "-", "--bands"]
        said = subprocess.run(predict, input=table, text=True, capture_output=True, check=True)
    pairs = list(zip(csv.DictReader(io.StringIO(said.stdout)), values))
    rmse = math.sqrt(statistics.fmean((float(row["f_mean"]) - f) ** 2 for row, f in pairs))
    return Fit(
        rmse / statistics.pstdev(values),
        rmse / stated["rmse"],
        stated["interval"][0] <= rmse <= stated["interval"][1],
        statistics.fmean(float(row["f_lower"]) <= f <= float(row["f_upper"]) for row, f in pairs),
        stated["grade"],
    )


def line(name: str, fits: list[Fit]) -> str:
    ratios = [each.ratio for each in fits]
    grades = (sum(each.grade == grade for each in fits) for grade in ("good", "doubtful", "poor"))
    cells = [
        name,
        f"{100 * statistics.median(each.error for each in fits):.2g}%",
        f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})",
        f"{sum(each.near() for each in fits)} of {len(fits)}",
        " / ".join(map(str, grades)),
    ]
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sonde", default=str(Path(__file__).parents[2] / "sonde"))
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.seeds)

    print("| Problem | True error | True ÷ stated | Within 2 times | Good / doubtful / poor |")
    print("|---|---|---|---|---|")
    every: list[Fit] = []
    with ThreadPoolExecutor(2) as pool:
        for name, problem in PROBLEMS.items():
            started = [pool.submit(fit, options.sonde, problem, seed) for seed in seeds]
            fits = [each.result() for each in started]
            every += fits
            print(line(name, fits), flush=True)
    print(line("all", every))
    good = [each for each in every if each.grade == "good"]
    accurate = [each for each in every if each.near() and each.error < 0.05 and each.cover >= 0.85]
    print(f"\nThe interval holds the truth in {sum(each.within for each in every)}.")
    print(f"Graded good, yet over 3 times the stated error: {sum(e.ratio > 3 for e in good)}.")
    print(f"Accurate and graded good: {sum(e in good for e in accurate)} of {len(accurate)}.")


if __name__ == "__main__":
    main()

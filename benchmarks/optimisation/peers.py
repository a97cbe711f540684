#!/usr/bin/python3
"""peers.py [INSTANCES [FOLDER [FIRST]]]: median regrets of Sonde, Optuna and NLopt, in Markdown.

Each instance of a problem in rotated.py has its own shift and rotation; they are numbered from
FIRST. It needs Debian's python3-optuna and python3-nlopt. Sonde's finished studies are kept in
FOLDER and not repeated.
"""
import contextlib
import csv
import importlib
import io
import json
import math
import os
import random
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from rotated import PROBLEMS, Problem, instance

# Neither comes with type annotations.
nlopt = importlib.import_module("nlopt")
optuna = importlib.import_module("optuna")

SONDE = os.environ.get("SONDE", Path(__file__).resolve().parents[2] / "sonde")
SOLVED = 1e-8  # Smaller regrets count as equal.
Function = Callable[[Sequence[float]], float]


def function(formula: str) -> Function:
    code = compile(formula.replace("^", "**"), "formula", "eval")
    return lambda x: float(eval(code, vars(math) | {f"x{k}": v for k, v in enumerate(x)}))


def by_optuna(f: Function, problem: Problem, seed: int) -> float:
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.optimize(
        lambda trial: f([trial.suggest_float(f"x{k}", -5, 5) for k in range(problem.inputs)]),
        n_trials=problem.runs,
    )
    return float(study.best_value)


def by_nlopt(algorithm: int, f: Function, problem: Problem, seed: int) -> float:
    """From the middle, and from random points whenever it converges with runs to spare."""
    values: list[float] = []
    draw = random.Random(seed)

    def recorded(x: Sequence[float], gradient: object) -> float:
        values.append(f(x))
        return values[-1]

    start = [0.0] * problem.inputs
    while len(values) < problem.runs:
        search = nlopt.opt(algorithm, problem.inputs)
        search.set_lower_bounds(-5)
        search.set_upper_bounds(5)
        search.set_min_objective(recorded)
        search.set_maxeval(problem.runs - len(values))
        search.set_xtol_abs(1e-6)
        with contextlib.suppress(nlopt.RoundoffLimited):
            search.optimize(start)
        start = [draw.uniform(-5, 5) for _ in start]
    return min(values[: problem.runs])


def by_sonde(seeds: range, folder: Path) -> dict[str, float]:
    """The regrets, by the problem's name and the instance."""
    problems = {
        f"{name}-{seed}": {
            "optimum": 0,
            "workflow": {
                "inputs": {f"x{k}": [-5, 5] for k in range(problem.inputs)},
                "simulator": {"use": "expression", "outputs": {"y": instance(name, seed)}},
                "goal": "minimize",
                "budget": {"runs": problem.runs},
                "pipeline": ["sample", "refine"],
            },
        }
        for name, problem in PROBLEMS.items()
        for seed in seeds
    }
    folder.mkdir(parents=True, exist_ok=True)
    plan = folder / "peers.compare.yaml"
    plan.write_text(json.dumps({"seeds": 1, "variants": {"default": {}}, "problems": problems}))
    table = subprocess.check_output([SONDE, "compare", plan, "--out", folder / "sonde"], text=True)
    return {
        row["problem"]: float(row["median"])
        for row in csv.DictReader(io.StringIO(table))
        if row["metric"] == "regret"
    }


def main(instances: str = "5", folder: str = "studies/peers", first: str = "1") -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    peers: dict[str, Callable[[Function, Problem, int], float]] = {
        "Optuna": by_optuna,
        "BOBYQA": partial(by_nlopt, nlopt.LN_BOBYQA),
        "Nelder-Mead": partial(by_nlopt, nlopt.LN_NELDERMEAD),
        "DIRECT-L": partial(by_nlopt, nlopt.GN_DIRECT_L),
    }
    seeds = range(int(first), int(first) + int(instances))
    ours = by_sonde(seeds, Path(folder))
    print(f"Optuna {optuna.__version__}, NLopt {nlopt.__version__}\n")
    print(f"| Function | Inputs | Runs | Sonde | {' | '.join(peers)} |")
    print("|---" * (4 + len(peers)) + "|")
    for name, problem in PROBLEMS.items():
        regrets = [[ours[f"{name}-{seed}"] for seed in seeds]] + [
            [peer(function(instance(name, seed)), problem, seed) for seed in seeds]
            for peer in peers.values()
        ]
        medians = [statistics.median(each) for each in regrets]
        best = max(SOLVED, min(medians))
        cells = [f"**{m:.2g}**" if m <= best else f"{m:.2g}" for m in medians]
        print(f"| {name} | {problem.inputs} | {problem.runs} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

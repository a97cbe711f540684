#!/usr/bin/env python3
"""How often the 95% intervals hold the true inputs, over simulated experiments."""

import argparse
import json
import math
import os
import random
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SONDE = os.environ.get("SONDE", str(Path(__file__).resolve().parents[2] / "sonde"))
FUNCTIONS = {"exp": math.exp, "cos": math.cos}
SD = 0.02
TIMES = [0.1 + 0.15 * i for i in range(12)]


@dataclass(frozen=True)
class Problem:
    """A formula of the unknowns, measured at known times t."""

    formula: str
    unknowns: dict[str, tuple[float, float]]
    runs: int


PROBLEMS = [
    Problem("a * exp(-b * t)", {"a": (0.5, 2), "b": (0.2, 3)}, 20),
    Problem("exp(-a * t) * cos(b * t)", {"a": (0.1, 1.5), "b": (1, 5)}, 30),
    Problem("a * t / (b + t) + c", {"a": (0.5, 2), "b": (0.2, 2), "c": (0, 1)}, 30),
    Problem("a / (1 + exp(-6 * (t - b)))", {"a": (0.5, 2), "b": (0.3, 1.5)}, 24),
]


def experiment(seed: int, misfit: float) -> tuple[list[bool], str]:
    """The truth is drawn from the prior. Half the experiments leave the sd to be estimated."""
    draw = random.Random(seed)
    problem = PROBLEMS[seed % len(PROBLEMS)]
    truth = {name: draw.uniform(*ends) for name, ends in problem.unknowns.items()}
    told = {"sd": SD} if seed // len(PROBLEMS) % 2 else {}
    rows = []
    for t in TIMES:
        exact = eval(problem.formula, dict(FUNCTIONS), truth | {"t": t})
        value = exact + misfit * math.sin(5 * t) + draw.gauss(0, SD)
        rows.append({"output": "y", "t": t, "value": value, **told})
    summary = run(
        {
            "seed": seed,
            "inputs": problem.unknowns | {"t": (0, 1.8)},
            "simulator": {"use": "expression", "outputs": {"y": problem.formula}},
            "goal": {"kind": "calibrate", "to": rows},
            "budget": {"runs": problem.runs},
            "pipeline": ["sample", "refine", "validate"],
        }
    )
    found = summary["calibration"]["inputs"]
    held = [
        found[name]["interval"][0] <= x <= found[name]["interval"][1] for name, x in truth.items()
    ]
    return held, summary["verdict"]["grade"]


def run(workflow: dict[str, Any]) -> Any:
    with tempfile.TemporaryDirectory() as name:
        file = Path(name, "study.yaml")
        file.write_text(json.dumps(workflow))
        command = [SONDE, "run", str(file), "--out", f"{name}/study", "--quiet"]
        subprocess.run(command, check=True, capture_output=True)
        return json.loads(Path(name, "study/summary.json").read_text())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--experiments", type=int, default=40)
    parser.add_argument("--misfit", type=float, default=0, help="a wave that the simulator lacks")
    options = parser.parse_args()
    held: list[bool] = []
    grades: Counter[str] = Counter()
    for seed in range(1, options.experiments + 1):
        own, grade = experiment(seed, options.misfit)
        print(f"experiment {seed}: {sum(own)} of {len(own)} held, {grade}", flush=True)
        held += own
        grades[grade] += 1
    print(f"{sum(held)} of {len(held)} intervals hold the truth; grades: {dict(grades)}")


if __name__ == "__main__":
    main()

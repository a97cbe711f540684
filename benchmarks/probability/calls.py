#!/usr/bin/python3
"""The median error of a probability against the calls, for Sonde and Debian's python3-openturns."""

import argparse
import importlib
import json
import statistics
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from studies import summary

ot = importlib.import_module("openturns")

BUDGETS = (30, 60)
SUBSET_SIZES = (1000, 10_000)
SUBSET_SEEDS = 7


class Problem(NamedTuple):
    """It fails where the formula is at most 0. Its inputs are x1, x2 and so on."""

    laws: list[Any]
    formula: str
    exact: float

    def names(self) -> list[str]:
        return [f"x{k + 1}" for k in range(len(self.laws))]


def normals(*moments: tuple[float, float]) -> list[Any]:
    return [{"normal": {"mean": mean, "sd": sd}} for mean, sd in moments]


PROBLEMS = {
    "Four branches": Problem(
        normals((0, 1), (0, 1)),
        "min(7 + (x1 - x2)^2/10 - abs(x1 + x2)/sqrt(2), 4 + 6/sqrt(2) - abs(x1 - x2))",
        5.596521e-9,
    ),
    "Oscillator": Problem(
        normals((1, 0.05), (1, 0.1), (0.1, 0.01), (0.5, 0.05), (1, 0.2), (0.45, 0.075)),
        "3*x4 - 2*abs(x6/(x2 + x3)*sin(x5/2*sqrt((x2 + x3)/x1)))",
        1.514e-8,
    ),
    "Plane": Problem(
        normals(*[(0, 1)] * 10),
        "5 - (" + " + ".join(f"x{k + 1}" for k in range(10)) + ")/sqrt(10)",
        2.866516e-7,
    ),
}


def by_sonde(problem: Problem, runs: int, seed: int) -> Any:
    workflow = {
        "inputs": dict(zip(problem.names(), problem.laws)),
        "simulator": {"use": "expression", "outputs": {"g": problem.formula}},
        "goal": {"kind": "probability", "of": "g <= 0"},
        "budget": {"runs": runs},
        "pipeline": ["sample", "refine", "validate"],
    }
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "study.yaml")
        file.write_text(json.dumps(workflow))
        return summary(file, Path(folder, "study"), seed)["probability"]


def by_openturns(problem: Problem, size: int | None) -> tuple[float, int]:
    """The estimate and its calls: by subset simulation of this size, or else by FORM."""
    formula = ot.SymbolicFunction(problem.names(), [problem.formula])
    # The wrapper hides the formula's gradient, which a simulator would not have.
    model = formula if size else ot.PythonFunction(len(problem.laws), 1, func_sample=formula)
    law = ot.ComposedDistribution([ot.Normal(*each["normal"].values()) for each in problem.laws])
    output = ot.CompositeRandomVector(model, ot.RandomVector(law))
    event = ot.ThresholdEvent(output, ot.LessOrEqual(), 0.0)
    if size is None:
        # Symmetry leaves no gradient at the mean, so the search starts beside it.
        start = [mean + 0.1 * sd for mean, sd in zip(law.getMean(), law.getStandardDeviation())]
        form = ot.FORM(ot.AbdoRackwitz(), event, start)
        form.run()
        return form.getResult().getEventProbability(), formula.getEvaluationCallsNumber()
    subset = ot.SubsetSampling(event)
    subset.setMaximumOuterSampling(size // 100)
    subset.setBlockSize(100)
    subset.run()
    return subset.getResult().getProbabilityEstimate(), formula.getEvaluationCallsNumber()


def cell(problem: Problem, found: list[tuple[float, int]]) -> str:
    error = statistics.median(abs(value / problem.exact - 1) for value, _ in found)
    return f"{error:.1%} in {statistics.median(calls for _, calls in found):,.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=1, help="of Sonde")
    seeds = range(1, parser.parse_args().seeds + 1)
    ot.Log.Show(ot.Log.NONE)
    held = []
    for name, problem in PROBLEMS.items():
        ot.RandomGenerator.SetSeed(1)
        print(f"{name}, {problem.exact:.2g}")
        print("  FORM:", cell(problem, [by_openturns(problem, None)]))
        for size in SUBSET_SIZES:
            found = [by_openturns(problem, size) for _ in range(SUBSET_SEEDS)]
            print("  subset simulation:", cell(problem, found), flush=True)
        for runs in BUDGETS if seeds else ():
            answers = [by_sonde(problem, runs, seed) for seed in seeds]
            held += [low <= problem.exact <= high for low, high in (a["interval"] for a in answers)]
            found = [(answer.get("value", 0), runs) for answer in answers]
            print("  Sonde:", cell(problem, found), flush=True)
    print(f"{sum(held)} of Sonde's {len(held)} intervals hold the exact value.")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""The share of the whole front's hypervolume that default studies reach, beside their verdicts."""

import argparse
import statistics
import tempfile
from pathlib import Path

from known_fronts import PROBLEMS, REFERENCE, Problem, run


def study(problem: Problem, pipeline: list[object], seed: int) -> tuple[float, str]:
    """The reference point is given only once the budget is spent."""
    workflow = problem.workflow()
    workflow["pipeline"] = pipeline
    with tempfile.TemporaryDirectory() as name:
        grade = run(workflow, Path(name), seed).get("verdict", {}).get("grade", "")
        workflow["goal"]["reference"] = dict.fromkeys(problem.objectives(), REFERENCE)
        workflow["pipeline"] = pipeline[:2]
        return run(workflow, Path(name), seed)["hypervolume"] / problem.hypervolume, grade


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    seeds = range(1, parser.parse_args().seeds + 1)
    print("| Problem | Inputs | Runs | Sobol points | `pareto` | Graded `good` |")
    print("|---|---|---|---|---|---|")
    for name, problem in PROBLEMS.items():
        design = {"use": "sample", "design": "sobol", "points": problem.runs}
        spread = statistics.median(study(problem, [design], seed)[0] for seed in seeds)
        chosen = [study(problem, ["sample", "refine", "validate"], seed) for seed in seeds]
        median = statistics.median(share for share, _ in chosen)
        good = [share for share, grade in chosen if grade == "good"]
        graded = f"{len(good)}, the worst at {min(good):.1%}" if good else "0"
        cells = (name, problem.inputs, problem.runs, f"{spread:.1%}", f"{median:.1%}", graded)
        print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()

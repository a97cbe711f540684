#!/usr/bin/env python3
"""The processor time for one proposal, fits included, as a study goes from 188 to 212 runs."""

import resource
import sys
import tempfile
from pathlib import Path
from typing import Any

from known_fronts import run, sphere

DESIGN, FEWER, MORE = 180, 188, 212


def used() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def proposal(name: str, workflow: dict[str, Any], refine: object = "refine") -> None:
    """The difference between two whole studies leaves out the start, and most compiling."""
    pipeline = [{"use": "sample", "design": "sobol", "points": DESIGN}, refine]
    seconds = []
    for runs in (FEWER, MORE):
        with tempfile.TemporaryDirectory() as folder:
            before = used()
            whole = workflow | {"budget": {"runs": runs}, "pipeline": pipeline}
            summary = run(whole, Path(folder), 1)
            seconds.append(used() - before)
    front = f", {len(summary['front'])} runs on the front" if "front" in summary else ""
    print(f"{name}: {1000 * (seconds[1] - seconds[0]) / (MORE - FEWER):.0f} ms{front}", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        run(sphere(2, 2, 4).workflow(), Path(folder), 1)  # Builds the product if it is stale.
    # With two inputs every run is on the front, which is the worst case.
    for inputs in map(int, sys.argv[1:] or (6, 2)):
        three = sphere(3, inputs, MORE)
        # Each objective alone is least on a whole face, so their distance from a point stands in.
        distance = " + ".join(f"({formula} - 0.4)^2" for formula in three.outputs.values())
        one = three._replace(outputs={"f": distance}).workflow() | {"goal": "minimize"}
        plain = {"use": "refine", "acquisition": "ei"}
        proposal(f"{inputs} inputs, minimize", one)
        proposal(f"{inputs} inputs, minimize by gp and ei", one | {"surrogate": "gp"}, plain)
        proposal(f"{inputs} inputs, three objectives", three.workflow())


if __name__ == "__main__":
    main()

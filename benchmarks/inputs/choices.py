#!/usr/bin/env python3
"""The processor time for one proposal, fits included: twenty choices against twenty ranges."""

import json
import os
import random
import resource
import subprocess
import tempfile
from pathlib import Path
from typing import Any

SONDE = os.environ.get("SONDE", str(Path(__file__).resolve().parents[2] / "sonde"))
INPUTS, CHOICES = 20, 10
DESIGN, FEWER, MORE = 80, 85, 115


def workflow(choices: bool) -> dict[str, Any]:
    """One function for both, of a range's value or of a number that each choice carries."""
    draw = random.Random(1)
    inputs: dict[str, Any] = {
        f"x{k}": {"choices": {f"c{c}": {"v": draw.random()} for c in range(CHOICES)}}
        if choices
        else [0, 1]
        for k in range(INPUTS)
    }
    values = [name + (".v" if choices else "") for name in inputs]
    pairs = zip(values, values[1:] + values[:1])
    formula = " + ".join(f"sin(5 * {a} + {b}) / {k + 1}" for k, (a, b) in enumerate(pairs))
    return {"inputs": inputs, "simulator": {"use": "expression", "outputs": {"y": formula}}}


def seconds(study: dict[str, Any], runs: int) -> float:
    pipeline = [{"use": "sample", "points": DESIGN}, "refine"]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "study.yaml")
        file.write_text(json.dumps(study | {"budget": {"runs": runs}, "pipeline": pipeline}))
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        subprocess.run(
            [SONDE, "run", file, "--out", Path(folder, "study"), "--quiet"],
            env=os.environ | {"SONDE_THREADS": "1"},
            check=True,
        )
        return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def main() -> None:
    subprocess.run([SONDE, "--version"], check=True)  # Builds the product if it is stale.
    for goal in ("emulate", "minimize"):
        # The difference between two whole studies leaves out the start, and most compiling.
        ranges, choices = (
            (seconds(study, MORE) - seconds(study, FEWER)) / (MORE - FEWER)
            for study in (workflow(kind) | {"goal": goal} for kind in (False, True))
        )
        print(f"{goal}: {ranges:.2f} s for ranges, {choices:.2f} s for choices", flush=True)


if __name__ == "__main__":
    main()

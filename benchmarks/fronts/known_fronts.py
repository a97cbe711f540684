"""Problems whose whole front has a known hypervolume, from 1.1 in every objective."""

import json
import math
import os
import subprocess
from pathlib import Path
from typing import Any, NamedTuple

SONDE = Path(__file__).resolve().parents[2] / "sonde"
REFERENCE = 1.1


class Problem(NamedTuple):
    """Formulas of x1, x2, ... in [0, 1]. All are minimised but `limit`, which stays below 0."""

    inputs: int
    outputs: dict[str, str]
    runs: int
    hypervolume: float

    def objectives(self) -> list[str]:
        return [name for name in self.outputs if name != "limit"]

    def workflow(self) -> dict[str, Any]:
        return {
            "inputs": {f"x{k + 1}": [0, 1] for k in range(self.inputs)},
            "simulator": {"use": "expression", "outputs": self.outputs},
            "goal": {
                "kind": "pareto",
                "objectives": dict.fromkeys(self.objectives(), "minimize"),
                "subject-to": ["limit <= 0"] if "limit" in self.outputs else [],
            },
            "budget": {"runs": self.runs},
        }


def sphere(objectives: int, inputs: int, runs: int) -> Problem:
    """DTLZ2, whose front is the unit sphere."""
    radius = "(1" + "".join(f" + (x{k} - 0.4)^2" for k in range(objectives, inputs + 1)) + ")"
    outputs = {
        f"f{k}": radius
        + "".join(f" * cos(pi / 2 * x{j})" for j in range(1, k))
        + (f" * sin(pi / 2 * x{k})" if k < objectives else "")
        for k in range(1, objectives + 1)
    }
    ball = math.pi ** (objectives / 2) / math.gamma(objectives / 2 + 1)
    return Problem(inputs, outputs, runs, REFERENCE**objectives - ball / 2**objectives)


def zdt(power: float) -> Problem:
    """ZDT1 and ZDT2, whose front is f2 = 1 - f1^power."""
    height = "(1 + 9 / 4 * (x2 + x3 + x4 + x5))"
    outputs = {"f1": "x1", "f2": f"{height} * (1 - (x1 / {height})^{power})"}
    return Problem(5, outputs, 40, REFERENCE**2 - power / (power + 1))


PROBLEMS = {
    "ZDT1": zdt(0.5),
    "ZDT2": zdt(2),
    "Outside a circle": Problem(
        3,
        {"f1": "x1", "f2": "x2 + (x3 - x1)^2", "limit": "1 - x1^2 - x2^2"},
        40,
        REFERENCE**2 - math.pi / 4,
    ),
    "DTLZ2, 3 objectives": sphere(3, 5, 60),
    "DTLZ2, 6 objectives": sphere(6, 6, 50),
}


def run(workflow: dict[str, Any], folder: Path, seed: int) -> Any:
    """Runs or continues a study on one thread, and returns its summary."""
    file = folder / "study.yaml"
    file.write_text(json.dumps(workflow))
    command = [str(SONDE), "run", str(file), "--out", str(folder / "study"), "--seed", str(seed)]
    environment = os.environ | {"SONDE_THREADS": "1"}
    subprocess.run([*command, "--quiet"], check=True, capture_output=True, env=environment)
    return json.loads((folder / "study/summary.json").read_text())

"""Runs Sonde for the benchmarks beside this file."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SONDE = os.environ.get("SONDE", str(ROOT / "sonde"))


def sonde(*arguments: object) -> str:
    """What a command prints, on one thread."""
    command = [SONDE, *map(str, arguments)]
    environment = os.environ | {"SONDE_THREADS": "1"}
    return subprocess.run(
        command, check=True, stdout=subprocess.PIPE, text=True, env=environment
    ).stdout


def summary(workflow: Path, study: Path, seed: int) -> Any:
    """Runs a study, and reads its summary."""
    sonde("run", workflow, "--out", study, "--seed", seed, "--quiet")
    return json.loads((study / "summary.json").read_text())

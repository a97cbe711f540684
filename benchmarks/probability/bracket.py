#!/usr/bin/env python3
"""workflows/calculix/reliability.yaml against plain sampling of CalculiX, without Sonde."""

import argparse
import contextlib
import csv
import io
import json
import math
import random
import re
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

from studies import ROOT, sonde, summary

MODEL = ROOT / "workflows/calculix"
EULER = 0.5772156649


def lognormal(draws: random.Random, mean: float, sd: float) -> float:
    variance = math.log1p((sd / mean) ** 2)
    return draws.lognormvariate(math.log(mean) - variance / 2, math.sqrt(variance))


def drawn(draws: random.Random) -> dict[str, float]:
    gumbel = -math.log(draws.expovariate(1)) - EULER
    return {
        "force": 100 + 15 * math.sqrt(6) / math.pi * gumbel,
        "young": lognormal(draws, 210000, 10000),
        "strength": lognormal(draws, 205, 15),
        "thick": draws.gauss(5, 0.15),
    }


def script(name: str, *arguments: object, given: str = "") -> str:
    """What one of the model's scripts prints. It runs here, since starting Python is slow."""
    sys.argv, sys.stdin = [name, *map(str, arguments)], io.StringIO(given)
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        runpy.run_path(str(MODEL / name), run_name="__main__")
    return printed.getvalue()


def fails(inputs: dict[str, float], folder: Path) -> bool:
    values = inputs | {"density": 7.85e-9}
    deck = (MODEL / "bracket.inp.in").read_text()
    deck = re.sub(r"\*STEP\n\*FREQUENCY.*?\*END STEP\n", "", deck, flags=re.S)
    (folder / "bracket.inp").write_text(re.sub("{{(.*?)}}", lambda m: f"{values[m[1]]:.9g}", deck))
    (folder / "mesh.inp").write_text(script("mesh.py", 200, 40, inputs["thick"], 0.5, 2))
    subprocess.run(["ccx", "bracket"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    found = json.loads(script("extract.py", given=(folder / "bracket.dat").read_text()))
    return bool(found["stress"] >= inputs["strength"] or found["deflection"] >= 6)


def wilson(count: int, size: int, z: float = 1.96) -> str:
    reach = z * math.sqrt(count * (size - count) / size + z * z / 4)
    return " to ".join(
        f"{(count + z * z / 2 + side) / (size + z * z):.3g}" for side in (-reach, reach)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=3000)
    size = parser.parse_args().size
    draws = random.Random(1)
    rows = [drawn(draws) for _ in range(size)]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        found = summary(MODEL / "reliability.yaml", folder / "study", 1)
        print("Sonde:", found["probability"], found["verdict"]["grade"], flush=True)
        with (folder / "sample.csv").open("w", newline="") as file:
            csv.writer(file).writerows([list(rows[0]), *(list(row.values()) for row in rows)])
        table = sonde("predict", folder / "study", "--at", folder / "sample.csv").splitlines()
        said = [float(row["failure_probability"]) > 0.5 for row in csv.DictReader(table)]
        truth = [fails(row, folder) for row in rows]
    print(f"Plain sampling: {sum(truth)} of {size} fail; 95% interval {wilson(sum(truth), size)}.")
    print(f"The emulators put {sum(a != b for a, b in zip(said, truth))} on the wrong side.")


if __name__ == "__main__":
    main()

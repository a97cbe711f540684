"""Reads CalculiX's .dat file from standard input, and prints the bracket's results as JSON."""
import json
import math
import sys

TITLES = ("displacements", "stresses", "EIGENVALUEOUTPUT", "PARTICIPATIONFACTORS")


def von_mises(xx: float, yy: float, zz: float, xy: float, xz: float, yz: float) -> float:
    mean = (xx + yy + zz) / 3
    normal = sum((stress - mean) ** 2 for stress in (xx, yy, zz))
    return math.sqrt(1.5 * normal + 3 * (xy * xy + xz * xz + yz * yz))


tables: dict[str, list[list[float]]] = {title: [] for title in TITLES}
rows: list[list[float]] = []
for line in sys.stdin:
    words = line.split()
    if words and words[0].isdigit():
        rows.append([float(word) for word in words])
    for title in filter("".join(words).startswith, TITLES):
        rows = tables[title]

results = {
    "deflection": tables["displacements"][0][3],
    "stress": max(von_mises(*row[2:]) for row in tables["stresses"]),
    "frequencies": [row[3] for row in tables["EIGENVALUEOUTPUT"]],
}
print(json.dumps(results))

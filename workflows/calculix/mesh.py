"""Prints a CalculiX mesh of a plate with a hole, in one layer of 20-node bricks.

Usage: mesh.py LENGTH WIDTH THICKNESS HOLE N, with N elements across the width.
The hole lies in a square patch, a quarter of the width from the clamped end.
"""
import cmath
import itertools
import sys
from collections.abc import Callable

length, width, thickness, hole = (float(word) for word in sys.argv[1:5])
across = int(sys.argv[5])
half = width / 2
centre = 1.5 * half

# A brick's nodes in CalculiX's order, in half elements along, across and up.
CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
EDGES = [(1, 0), (2, 1), (1, 2), (0, 1)]
LAYERS = [(CORNERS, 0), (CORNERS, 2), (EDGES, 0), (EDGES, 2), (CORNERS, 1)]


def strip(start: float, end: float) -> Callable[[float, float], complex]:
    """Maps [0, 1] x [-1, 1] to a plain stretch of the plate, as x + iy."""
    return lambda along, side: complex(start + along * (end - start), side * half)


def sector(direction: complex) -> Callable[[float, float], complex]:
    """Maps it to a quarter of the patch, from the rim outwards, and finest at the rim."""

    def place(along: float, side: float) -> complex:
        rim = cmath.rect(hole * half, side * cmath.pi / 4)
        border = complex(half, side * half)
        return centre + direction * (rim + (border - rim) * along * (1 + along) / 2)

    return place


patches = [(strip(0, centre - half), across // 3), (strip(centre + half, length), 2 * across)]
patches += [(sector(direction), 2 * across // 3) for direction in (1, 1j, -1, -1j)]

numbers: dict[tuple[int, ...], int] = {}
bricks = []
for place, rows in patches:
    rows = max(rows, 1)
    for row, column in itertools.product(range(rows), range(across)):
        brick = []
        for offsets, up in LAYERS:
            for forward, sideways in offsets:
                point = place((row + forward / 2) / rows, (2 * column + sideways) / across - 1)
                # Whole nanometres, so that neighbouring patches share their nodes.
                key = tuple(round(1e6 * mm) for mm in (point.real, point.imag, up * thickness / 2))
                brick.append(numbers.setdefault(key, len(numbers) + 1))
        bricks.append(brick)

print("*NODE")
for key, number in numbers.items():
    print(number, *(nanometres / 1e6 for nanometres in key), sep=", ")
print("*ELEMENT, TYPE=C3D20R, ELSET=PLATE")
for number, brick in enumerate(bricks, start=1):
    print(number, *brick[:10], sep=", ", end=",\n")  # A line holds at most 16 entries.
    print(*brick[10:], sep=", ")
for name, x in {"CLAMPED": 0, "END": length}.items():
    print(f"*NSET, NSET={name}")
    print(*(number for key, number in numbers.items() if abs(key[0] - 1e6 * x) < 10), sep="\n")

# The free end stays flat, and takes the load through one node.
handle, pivot = len(numbers) + 1, len(numbers) + 2
for name, number in {"HANDLE": handle, "PIVOT": pivot}.items():
    print(f"*NODE, NSET={name}\n{number}, {length:.6f}, 0, {thickness / 2:.6f}")
print(f"*RIGID BODY, NSET=END, REF NODE={handle}, ROT NODE={pivot}")

"""Shifted and rotated problems on [-5, 5] in each input. Each has a least value of 0, at z = 0."""
import math
import random
from collections.abc import Callable
from typing import NamedTuple

Formula = Callable[[list[str]], str]


class Problem(NamedTuple):
    inputs: int
    runs: int
    formula: Formula


def squares(z: list[str]) -> str:
    return "(" + " + ".join(f"{v}^2" for v in z) + ")"


def total(term: Callable[[int, str], str]) -> Formula:
    return lambda z: "(" + " + ".join(term(i, v) for i, v in enumerate(z)) + ")"


def zakharov(z: list[str]) -> str:
    weighted = total(lambda i, v: f"{(i + 1) / 2}*{v}")(z)
    return f"{squares(z)} + {weighted}^2 + {weighted}^4"


def dixon_price(z: list[str]) -> str:
    x = [f"({v} + {2 ** (2**-i - 1)})" for i, v in enumerate(z)]
    links = (f"{i + 1}*(2*{x[i]}^2 - {x[i - 1]})^2" for i in range(1, len(x)))
    return f"({x[0]} - 1)^2 + " + " + ".join(links)


def powell(z: list[str]) -> str:
    a, b, c, d = z
    return f"({a} + 10*{b})^2 + 5*({c} - {d})^2 + ({b} - 2*{c})^4 + 10*({a} - {d})^4"


def griewank(z: list[str]) -> str:
    waves = "*".join(f"cos(20*{v}/{math.sqrt(i + 1)})" for i, v in enumerate(z))
    return f"1 + {squares(z)}/10 - {waves}"


def schaffer(z: list[str]) -> str:
    pairs = [squares(z[i : i + 2]) for i in range(len(z) - 1)]
    return "(" + " + ".join(f"{s}^0.25*(1 + sin(50*{s}^0.1)^2)" for s in pairs) + ")^2"


def styblinski_tang(i: int, v: str) -> str:
    least = -2.903534027771177
    x = f"({v} + {least})"
    return f"({x}^4 - 16*{x}^2 + 5*{x} - ({least**4 - 16 * least**2 + 5 * least}))/2"


def peaks(z: list[str]) -> str:
    """The deepest of nine wells is at 0, and the others lie about it."""
    place = random.Random(1)
    wells = [f"10*exp(-{squares(z)}/6)"]
    for depth in range(2, 10):
        moved = [f"({v} + {place.uniform(-4, 4):.3f})" for v in z]
        wells.append(f"{depth}*exp(-{squares(moved)}/6)")
    return f"10 - max({', '.join(wells)})"


PROBLEMS = {
    "bent-cigar": Problem(6, 80, lambda z: f"{z[0]}^2 + 1e6*{squares(z[1:])}"),
    "different-powers": Problem(5, 80, lambda z: total(lambda i, v: f"abs({v})^{2 + i}")(z)),
    "attractive-sector": Problem(4, 80, total(lambda i, v: f"({v} + 9*max({v}, 0))^2")),
    "absolute-sum": Problem(4, 60, total(lambda i, v: f"{i + 1}*abs({v})")),
    "pseudo-huber": Problem(10, 100, total(lambda i, v: f"{i + 1}*(sqrt(1 + {v}^2) - 1)")),
    "zakharov": Problem(6, 100, zakharov),
    "dixon-price": Problem(5, 100, dixon_price),
    "powell": Problem(4, 80, powell),
    "styblinski-tang": Problem(3, 80, total(styblinski_tang)),
    "rastrigin": Problem(3, 80, total(lambda i, v: f"{v}^2 + 10 - 10*cos(2*pi*{v})")),
    "griewank": Problem(5, 80, griewank),
    "schaffer": Problem(4, 80, schaffer),
    "salomon": Problem(
        3, 60, lambda z: f"1 - cos(2*pi*sqrt({squares(z)})) + 0.1*sqrt({squares(z)})"
    ),
    "peaks": Problem(3, 80, peaks),
}


def instance(name: str, seed: int) -> str:
    """The problem's formula in x0, x1, ..., with z = R (x - shift) for a random R and shift."""
    draw = random.Random(f"{name} {seed}")
    size = PROBLEMS[name].inputs
    shift = [draw.uniform(-3, 3) for _ in range(size)]
    rows: list[list[float]] = []
    while len(rows) < size:
        row = [draw.gauss(0, 1) for _ in range(size)]
        for earlier in rows:
            along = sum(a * b for a, b in zip(row, earlier))
            row = [a - along * b for a, b in zip(row, earlier)]
        rows.append([a / math.hypot(*row) for a in row])
    z = [
        "(" + " + ".join(f"{a:.6f}*(x{k} - {shift[k]:.6f})" for k, a in enumerate(row)) + ")"
        for row in rows
    ]
    return PROBLEMS[name].formula(z)

"""The functions of Table 1 for peers that run in Python, by their names in `function`."""
from math import cos, e, exp, hypot, log, pi, sin, sqrt

HARTMANN_DEPTHS = [1, 1.2, 3, 3.2]
HARTMANN_3 = (
    [[3, 10, 30], [0.1, 10, 35], [3, 10, 30], [0.1, 10, 35]],
    [[3689, 1170, 2673], [4699, 4387, 7470], [1091, 8732, 5547], [381, 5743, 8828]],
)
HARTMANN_6 = (
    [[10, 3, 17, 3.5, 1.7, 8], [0.05, 10, 17, 0.1, 8, 14], [3, 3.5, 1.7, 10, 17, 8], [17, 8, 0.05, 10, 0.1, 14]],
    [
        [1312, 1696, 5569, 124, 8283, 5886],
        [2329, 4135, 8307, 3736, 1004, 9991],
        [2348, 1451, 3522, 2883, 3047, 6650],
        [4047, 8828, 8732, 5743, 1091, 381],
    ],
)
SHEKEL_WIDTHS = [0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5]
SHEKEL_CENTRES = [
    [4, 4, 4, 4], [1, 1, 1, 1], [8, 8, 8, 8], [6, 6, 6, 6], [3, 7, 3, 7],
    [2, 9, 2, 9], [5, 5, 3, 3], [8, 1, 8, 1], [6, 2, 6, 2], [7, 3.6, 7, 3.6],
]


def hartmann(rates, centres):
    return lambda x: -sum(
        depth * exp(-sum(r * (v - c / 1e4) ** 2 for r, v, c in zip(rate, x, centre)))
        for depth, rate, centre in zip(HARTMANN_DEPTHS, rates, centres)
    )


def shekel(terms):
    return lambda x: -sum(
        1 / (width + sum((v - c) ** 2 for v, c in zip(x, centre)))
        for width, centre in zip(SHEKEL_WIDTHS[:terms], SHEKEL_CENTRES)
    )


def ackley(x):
    radius = sqrt(sum(v * v for v in x) / len(x))
    return 20 + e - 20 * exp(-0.2 * radius) - exp(sum(cos(2 * pi * v) for v in x) / len(x))


def branin(x):
    return (x[1] - 5.1 * (x[0] / (2 * pi)) ** 2 + 5 * x[0] / pi - 6) ** 2 + 10 * (1 - 1 / (8 * pi)) * cos(x[0]) + 10


def goldstein_price(x):
    a, b = x
    first = 1 + (a + b + 1) ** 2 * (19 - 14 * a + 3 * a * a - 14 * b + 6 * a * b + 3 * b * b)
    return first * (30 + (2 * a - 3 * b) ** 2 * (18 - 32 * a + 12 * a * a + 48 * b - 36 * a * b + 27 * b * b))


def perm(x):
    return sum(sum((j**i + 0.5) * ((v / j) ** i - 1) for j, v in enumerate(x, 1)) ** 2 for i in range(1, len(x) + 1))


def zakharov(x):
    tilt = sum(0.5 * k * v for k, v in enumerate(x, 1))
    return sum(v * v for v in x) + tilt**2 + tilt**4


FUNCTIONS = {
    "ackley": ackley,
    "beale": lambda x: sum((c - x[0] * (1 - x[1] ** k)) ** 2 for k, c in enumerate([1.5, 2.25, 2.625], 1)),
    "branin": branin,
    "cross-in-tray": lambda x: -1e-4 * (abs(sin(x[0]) * sin(x[1])) * exp(abs(100 - hypot(*x) / pi)) + 1) ** 0.1,
    "dixon-price": lambda x: (x[0] - 1) ** 2 + sum((k + 1) * (2 * x[k] ** 2 - x[k - 1]) ** 2 for k in range(1, len(x))),
    "goldstein-price": goldstein_price,
    "log-goldstein-price": lambda x: log(goldstein_price(x)),
    "hartmann3": hartmann(*HARTMANN_3),
    "hartmann6": hartmann(*HARTMANN_6),
    "michalewicz": lambda x: -sum(sin(v) * sin(k * v * v / pi) ** 20 for k, v in enumerate(x, 1)),
    "perm": perm,
    "rosenbrock": lambda x: sum(100 * (b - a * a) ** 2 + (a - 1) ** 2 for a, b in zip(x, x[1:])),
    "shekel5": shekel(5),
    "shekel7": shekel(7),
    "shekel10": shekel(10),
    "six-hump-camel": lambda x: (4 - 2.1 * x[0] ** 2 + x[0] ** 4 / 3) * x[0] ** 2 + x[0] * x[1] + 4 * (x[1] ** 4 - x[1] ** 2),
    "three-hump-camel": lambda x: 2 * x[0] ** 2 - 1.05 * x[0] ** 4 + x[0] ** 6 / 6 + x[0] * x[1] + x[1] ** 2,
    "zakharov": zakharov,
}

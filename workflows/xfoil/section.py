"""Prints the outline of a four-digit NACA section, whose digits need not be whole.

Usage: section.py CAMBER POSITION THICKNESS, all as fractions of the chord.
"""
import math
import sys

camber, position, thickness = (float(word) for word in sys.argv[1:])
INTERVALS = 80
THICKNESS_TERMS = {0.5: 0.2969, 1: -0.1260, 2: -0.3516, 3: 0.2843, 4: -0.1015}

upper, lower = [], []
for station in range(INTERVALS + 1):
    x = math.sin(math.pi / 2 * station / INTERVALS) ** 2
    # The mean line is two parabolas that meet at their common peak.
    reach = position if x < position else 1 - position
    mean = complex(x, camber * (1 - ((x - position) / reach) ** 2))
    normal = complex(2 * camber * (x - position) / reach**2, 1)
    offset = thickness / 0.2 * sum(factor * x**power for power, factor in THICKNESS_TERMS.items())
    upper.append(mean + offset * normal / abs(normal))
    lower.append(mean - offset * normal / abs(normal))

print("section")
for point in upper[::-1] + lower[1:]:
    print(f"{point.real:.8f} {point.imag:.8f}")

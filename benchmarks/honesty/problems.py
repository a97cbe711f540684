"""Problems on which the stated error is judged. None of them was used to design the estimate."""

from typing import Any, NamedTuple


class Problem(NamedTuple):
    """A function f of x1, x2, ... on the unit cube, and what a study may spend on it."""

    inputs: int
    formula: str
    budget: int
    cheap: str = ""  # a level that costs an eighth as much
    noise: float = 0

    def workflow(self) -> dict[str, Any]:
        simulator: dict[str, Any] = {"use": "expression", "outputs": {"f": self.formula}}
        if self.noise:
            simulator["noise-sd"] = self.noise
        flow: dict[str, Any] = {
            "inputs": {f"x{k + 1}": [0, 1] for k in range(self.inputs)},
            "simulator": simulator,
            "budget": {"cost" if self.cheap else "runs": self.budget},
            "pipeline": ["sample", "refine", "validate"],
        }
        if self.cheap:
            flow["levels"] = [
                {"name": "cheap", "cost": 1, "with": {"outputs": {"f": self.cheap}}},
                {"name": "top", "cost": 8},
            ]
        return flow


DIVIDER = "(0.74 + 12*(25 + 45*x2)/(75 + 100*x1 + 45*x2))"
GAIN = "((50 + 250*x6)*(9.25 + 0.95*x5))"
LOAD = "(0.5 + 2.5*x3)"
CIRCUIT = f"({DIVIDER}*{GAIN} + 11.35*{LOAD} + 0.74*{LOAD}*{GAIN}/(1.2 + 1.3*x4))/({GAIN} + {LOAD})"
COOLING = "exp(-(0.5 + 2*x1)*(0.2 + x2))*cos(3*x3 + x1) + 0.3*x2"
HILLS = "sin(5*x1)*cos(4*x2) + 0.5*x3^2"
BEAM = "(1 + x1)^3*(1 + 0.5*x2)/((1 + 0.3*x3)*(1 + x4)*(1 + 0.6*x5)^3)"
EIGHT = "exp(0.8*x1 - x2) + sin(3*x3)*x4 + 0.7*x5*x6 + 0.4*sqrt(x7 + 0.1) - 0.3*x8^2"

PROBLEMS = {
    "circuit": Problem(6, CIRCUIT, 60),
    "beam": Problem(5, BEAM, 50),
    "cooling": Problem(3, COOLING, 30),
    "resonance": Problem(2, "1/sqrt((1 - (0.3 + 1.4*x1)^2)^2 + (0.15 + 0.4*x2)^2)", 45),
    "light noise": Problem(3, HILLS, 70, noise=0.03),
    "heavy noise": Problem(3, COOLING, 70, noise=0.2),
    "steep corner": Problem(3, "exp(6*(x1 + x2 + x3 - 3)) + 0.02*x1", 50),
    "jump": Problem(3, "x1*x3 + cos(2*x2) + 0.4*sign(x1 + 0.6*x2 - 0.9)", 70),
    "crease": Problem(2, "abs(x1^2 + x2^2 - 0.5) + 0.3*x2", 40),
    "15 runs in 8 inputs": Problem(8, EIGHT, 15),
    "almost equal levels": Problem(3, HILLS, 130, f"{HILLS} + 0.002*sin(7*x3)"),
    "misleading levels": Problem(3, COOLING, 160, "cos(6*x1*x2) - x3"),
    "biased levels": Problem(5, BEAM, 160, f"0.85*{BEAM} + 0.2*x2*x4"),
    "a bump at the top level only": Problem(
        2,
        "sin(3*x1) + x2^2 + 0.5*exp(-40*((x1 - 0.3)^2 + (x2 - 0.65)^2))",
        140,
        "sin(3*x1) + x2^2",
    ),
}

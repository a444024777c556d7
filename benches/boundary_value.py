"""Runs SciPy's solve_bvp for boundary_value.c, on y'' = f(x, y, y').

Usage: boundary_value.py NAME PARAMETER POINTS A B Y(A) Y(B)

For each tolerance at which it succeeds, prints that, the seconds, the evaluations and
the mesh size, and then x, y and y' at each point of the mesh.
"""

import importlib
import math
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# Only the benchmarks' environment has these, so the type checker cannot see them.
numpy = importlib.import_module("numpy")
integrate = importlib.import_module("scipy.integrate")

TOLERANCES = [10.0**-digits for digits in range(11)]
MOST_POINTS = 50_000
RACE_SECONDS = 0.1
LEAST_ROUNDS = 3


def shock(x: Any, _: Any, slope: Any, e: float) -> Any:
    angle = math.pi * x
    wave = e * math.pi**2 * numpy.cos(angle) + angle * numpy.sin(angle)
    return -(x * slope + wave) / e


def two_layers(x: Any, y: Any, _: Any, e: float) -> Any:
    return (y - (1 + e * math.pi**2) * numpy.cos(math.pi * x)) / e


def reaction(x: Any, y: Any, _: Any, e: float) -> Any:
    return (y + y * y - numpy.exp(-2 * x / math.sqrt(e))) / e


EQUATIONS: dict[str, Callable[[Any, Any, Any, float], Any]] = {
    "Bratu": lambda _x, y, _slope, factor: -factor * numpy.exp(y),
    "Cash 6": shock,
    "Cash 14": two_layers,
    "Cash 18": lambda _x, _y, slope, e: -slope / e,
    "Cash 20": lambda _x, _y, slope, e: (1 - slope * slope) / e,
    "Cash 21": reaction,
}


@dataclass
class Problem:
    name: str
    parameter: float
    points: float
    a: float
    b: float
    at_a: float
    at_b: float


def solve(problem: Problem, tolerance: float) -> tuple[Any, int]:
    """The result, and the number of points at which f was evaluated."""
    formula, evaluations = EQUATIONS[problem.name], 0

    def equations(x: Any, y: Any) -> Any:
        nonlocal evaluations
        evaluations += x.size
        return numpy.vstack([y[1], formula(x, y[0], y[1], problem.parameter)])

    def conditions(left: Any, right: Any) -> Any:
        return numpy.array([left[0] - problem.at_a, right[0] - problem.at_b])

    x = numpy.linspace(problem.a, problem.b, int(problem.points))
    slope = (problem.at_b - problem.at_a) / (problem.b - problem.a)
    line = numpy.vstack([problem.at_a + slope * (x - x[0]), numpy.full_like(x, slope)])
    result = integrate.solve_bvp(
        equations, conditions, x, line, tol=tolerance, max_nodes=MOST_POINTS
    )
    return result, evaluations


def fastest(problem: Problem, tolerance: float) -> float:
    times: list[float] = []
    while len(times) < LEAST_ROUNDS or sum(times) < RACE_SECONDS:
        start = time.thread_time()
        solve(problem, tolerance)
        times.append(time.thread_time() - start)
    return min(times)


def main() -> None:
    problem = Problem(sys.argv[1], *map(float, sys.argv[2:]))
    for tolerance in TOLERANCES:
        result, evaluations = solve(problem, tolerance)
        if result.success:
            print(tolerance, fastest(problem, tolerance), evaluations, result.x.size)
            numpy.savetxt(sys.stdout, numpy.vstack([result.x, result.y]).T)


if __name__ == "__main__":
    main()

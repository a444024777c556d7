"""Runs pyslise and SciPy's solve_bvp for sturm_liouville.c.

Usage: sturm_liouville.py TARGET_ERROR NAME,INDEX,LEFT,RIGHT,GUESS,EIGENVALUE...

For each problem and peer, prints the seconds, the evaluations of the potential and the mesh
nodes at the loosest tolerance that meets the target, or zeros if none does.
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
pyslise = importlib.import_module("pyslise")

RACE_SECONDS = 0.25
LEAST_ROUNDS = 3
MOST_NODES = 20_000
NODES_PER_ZERO = 10

# Each takes x and the module that has its sine: math for a number, numpy for an array.
POTENTIALS: dict[str, Callable[[Any, Any], Any]] = {
    "Mathieu": lambda x, m: 2 * m.cos(2 * x),
    "Paine": lambda x, _: 1 / (x + 0.1) ** 2,
    "Oscillator": lambda x, _: x * x,
    "Coffey-Evans": lambda x, m: 400 * m.sin(2 * x) ** 2 - 40 * m.cos(2 * x),
}


@dataclass
class Problem:
    name: str
    index: int
    left: float
    right: float
    guess: float
    eigenvalue: float


@dataclass
class Result:
    eigenvalue: float = math.nan
    evaluations: int = 0
    nodes: int = 0


def by_pyslise(problem: Problem, tolerance: float) -> Result:
    result, formula = Result(), POTENTIALS[problem.name]

    def potential(x: float) -> Any:
        result.evaluations += 1
        return formula(x, math)

    solver = pyslise.Pyslise(
        potential, problem.left, problem.right, tolerance=tolerance
    )
    found = solver.eigenvaluesByIndex(problem.index, problem.index + 1, (0, 1), (0, 1))
    if found:
        result.eigenvalue = found[0][1]
    return result


def first_guess(problem: Problem) -> tuple[Any, Any]:
    """A mesh, and on it a wave with the right zeros, spaced by the WKB phase."""
    nodes = NODES_PER_ZERO * (problem.index + 4)
    x = numpy.linspace(problem.left, problem.right, nodes)
    kinetic = numpy.maximum(problem.guess - POTENTIALS[problem.name](x, numpy), 0)
    phase = integrate.cumulative_trapezoid(numpy.sqrt(kinetic), x, initial=0)
    y = numpy.sin((problem.index + 1) * math.pi * phase / phase[-1])
    norm = integrate.cumulative_trapezoid(y * y, x, initial=0)
    y /= math.sqrt(norm[-1])
    return x, numpy.vstack([y, numpy.gradient(y, x), norm / norm[-1]])


def by_solve_bvp(problem: Problem, tolerance: float) -> Result:
    """Solves for y, y' and the integral of y squared, with the eigenvalue as a parameter."""
    result, formula = Result(), POTENTIALS[problem.name]

    def equations(x: Any, y: Any, p: Any) -> Any:
        result.evaluations += x.size
        return numpy.vstack([y[1], (formula(x, numpy) - p[0]) * y[0], y[0] ** 2])

    def conditions(a: Any, b: Any, _: Any) -> Any:
        return numpy.array([a[0], b[0], a[2], b[2] - 1])

    x, y = first_guess(problem)
    solution = integrate.solve_bvp(
        equations,
        conditions,
        x,
        y,
        [problem.guess],
        tol=tolerance,
        max_nodes=MOST_NODES,
    )
    result.eigenvalue, result.nodes = solution.p[0], solution.x.size
    return result


def measure(
    peer: Callable[[Problem, float], Result], problem: Problem, target: float
) -> str:
    allowed = target * max(1, abs(problem.eigenvalue))
    for tolerance in (10.0**-digits for digits in range(2, 11)):
        result = peer(problem, tolerance)
        if abs(result.eigenvalue - problem.eigenvalue) <= allowed:
            break
    else:
        return "0 0 0"
    times: list[float] = []
    while len(times) < LEAST_ROUNDS or sum(times) < RACE_SECONDS:
        start = time.thread_time()
        peer(problem, tolerance)
        times.append(time.thread_time() - start)
    return f"{min(times)} {result.evaluations} {result.nodes}"


def main() -> None:
    target = float(sys.argv[1])
    for argument in sys.argv[2:]:
        name, index, *numbers = argument.split(",")
        problem = Problem(name, int(index), *map(float, numbers))
        for peer in (by_pyslise, by_solve_bvp):
            print(measure(peer, problem, target))


if __name__ == "__main__":
    main()

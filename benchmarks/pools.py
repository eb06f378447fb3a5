"""Subcommunities, assembly and draws, beside plain NumPy and SciPy."""

from functools import partial

import numpy as np
from scipy.integrate import solve_ivp

import gause
from benchmarks.timing import peak_megabytes, print_table, race, seconds
from gause.core.seeds import stream
from gause.engines.invasion.permanence import analyse
from gause.engines.invasion.subcommunities import subcommunities
from tests.support import pool_reference as reference
from tests.support.paths import PUBLISHED

UNTIL, START = 48, 0.01


def pool(size: int) -> gause.Community:
    """Mostly competitors, of which a few per cent of the subsets are feasible."""
    matrix = stream(1, size).normal(-0.4, 0.35, (size, size))
    return gause.Community.from_glv(np.where(np.eye(size), -1, matrix), 1)


def fit(draws: int, size: int = 25) -> dict[str, object]:
    rng = stream(2)
    matrix = np.where(np.eye(size), -1, rng.normal(-0.3, 0.2, (size, size)))
    matrices = rng.normal(matrix, 0.02, (draws, size, size))
    return {
        "matrix": matrices,
        "growth": rng.uniform(0.2, 0.8, size),
        "initial": START,
        "volume": 1,
    }


def over_draws(keys: dict[str, object]) -> np.ndarray:
    scenario = gause.Scenario(model="glv", **keys)
    return gause.simulate(scenario, until=UNTIL, method="ode", workers=1)["mean"].to_numpy()


def with_scipy(keys: dict, method: str, tolerance: float) -> np.ndarray:
    growth, finals = keys["growth"], []
    for matrix in keys["matrix"]:
        path = solve_ivp(
            lambda _, logs, matrix=matrix: growth + matrix @ np.exp(logs),
            (0, UNTIL),
            np.full(len(growth), np.log(START)),
            method,
            rtol=tolerance,
            atol=tolerance,
        )
        finals.append(np.exp(path.y[:, -1]))
    return np.mean(finals, axis=0)


def compared(title: str, ours: partial, theirs: dict[str, partial]) -> None:
    ours()
    times = race({"Gause": partial(seconds, ours)}, 5)
    times |= race({name: partial(seconds, work) for name, work in theirs.items()}, 1)
    rows = [(name, time, time / times["Gause"]) for name, time in times.items()]
    print_table(title, ["Method", "Seconds", "Times Gause"], rows)


def subsets() -> None:
    small, large = pool(16), pool(25)
    plain = partial(reference.subcommunities, small.matrix, small.growth)
    compared("All subcommunities of 16 species", partial(subcommunities, small), {"NumPy": plain})
    analyse(small)
    rows = []
    for name, community in [("16", small), ("25", large)]:
        found = []
        (time,) = race(
            {"": partial(seconds, lambda c=community, f=found: f.append(analyse(c)))}, 1
        ).values()
        rows.append(
            (name, found[0].found.count, found[0].graph.edges if found[0].graph else "", time)
        )
    memory = peak_megabytes("from benchmarks.pools import *; analyse(pool(25))")
    title = f"With the graph, where it fits ({memory:.0f} MB at 25 species)"
    print_table(title, ["Species", "Communities", "Edges", "Seconds"], rows)


def assembly() -> None:
    path = PUBLISHED / "stein2013/stein_parameters.csv"
    if not path.is_file():
        print(f"\nStein's assembly needs {path}")
        return
    stein = gause.Scenario(model="glv", matrix=path, growth="Growth").build()[0].community
    plain = partial(reference.assembly, stein.matrix, stein.growth)
    compared("Stein's assembly chain", partial(gause.assemble, stein), {"solve_ivp": plain})


def draws() -> None:
    keys, few = fit(400), fit(20)
    truth = with_scipy(few, "DOP853", 1e-13)
    error, rivals = np.abs(over_draws(few) - truth).max(), {}
    for method in ("RK45", "DOP853", "LSODA"):
        tolerances = 10.0 ** -np.arange(6, 13.5, 0.5)
        fitting = (
            t for t in tolerances if np.abs(with_scipy(few, method, t) - truth).max() <= error
        )
        rivals[f"solve_ivp, {method}"] = partial(with_scipy, keys, method, next(fitting, 1e-13))
    compared(f"The ODE over 400 draws, to {error:.0e}", partial(over_draws, keys), rivals)
    statement = "from benchmarks.pools import *; over_draws(fit({}))"
    rows = [(n, n * 625 * 8 / 2**20, peak_megabytes(statement.format(n))) for n in (400, 4000)]
    print_table("Memory", ["Draws", "Their own MB", "Peak MB"], rows)


def main() -> None:
    subsets()
    assembly()
    draws()

"""Subcommunities, assembly and draws, beside plain NumPy and SciPy."""

from functools import partial

import numpy as np
from scipy.integrate import solve_ivp

import gause
from benchmarks.small_jobs import FIT_START, FIT_UNTIL, fit, over_draws
from benchmarks.timing import peak_megabytes, print_table, race, seconds
from gause.core.seeds import stream
from gause.engines.invasion.permanence import analyse
from gause.engines.invasion.subcommunities import subcommunities
from tests.support import pool_reference as reference
from tests.support.paths import PUBLISHED


def pool(size: int) -> gause.Community:
    """Mostly competitors, of which a few per cent of the subsets are feasible."""
    matrix = stream(1, size).normal(-0.4, 0.35, (size, size))
    return gause.Community.from_glv(np.where(np.eye(size), -1, matrix), 1)


def with_scipy(keys: dict, method: str, tolerance: float) -> np.ndarray:
    growth, finals = keys["growth"], []
    for matrix in keys["matrix"]:
        path = solve_ivp(
            lambda _, logs, matrix=matrix: growth + matrix @ np.exp(logs),
            (0, FIT_UNTIL),
            np.full(len(growth), np.log(FIT_START)),
            method,
            rtol=tolerance,
            atol=tolerance,
        )
        finals.append(np.exp(path.y[:, -1]))
    return np.mean(finals, axis=0)


def error_over_draws(draws: int) -> tuple[np.ndarray, float]:
    """The true mean at the end, over the first of the 400 draws, and Gause's error in it."""
    keys = fit(400) | {"matrix": fit(400)["matrix"][:draws]}
    truth = with_scipy(keys, "DOP853", 1e-13)
    found = gause.simulate(gause.Scenario(model="glv", **keys), until=FIT_UNTIL, method="ode")
    return truth, float(np.abs(found["mean"].to_numpy() - truth).max())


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
    keys = fit(400)
    few, (truth, error), rivals = keys | {"matrix": keys["matrix"][:20]}, error_over_draws(20), {}
    for method in ("RK45", "DOP853", "LSODA"):
        tolerances = 10.0 ** -np.arange(6, 13.5, 0.5)
        fitting = (
            t for t in tolerances if np.abs(with_scipy(few, method, t) - truth).max() <= error
        )
        rivals[f"solve_ivp, {method}"] = partial(with_scipy, keys, method, next(fitting, 1e-13))
    compared(f"The ODE over 400 draws, to {error:.0e}", partial(over_draws, 400), rivals)
    statement = "from benchmarks.small_jobs import over_draws; over_draws({})"
    rows = [(n, n * 625 * 8 / 2**20, peak_megabytes(statement.format(n))) for n in (400, 4000)]
    print_table("Memory", ["Draws", "Their own MB", "Peak MB"], rows)


def main() -> None:
    subsets()
    assembly()
    draws()

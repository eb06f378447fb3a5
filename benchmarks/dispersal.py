"""A metacommunity on Fig 7's landscape, beside SciPy's `solve_ivp` between the same jumps."""

from functools import partial

import numpy as np

from benchmarks.timing import peak_megabytes, print_table, race, seconds
from gause.core.checks import Floats
from gause.core.seeds import stream
from gause.models.metacommunity import jumps
from gause.models.metacommunity.landscape import (
    connectivity,
    distances,
    neighbour_connectivity,
    neighbour_distances,
    random_positions,
)
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.path import Path
from tests.support.dispersal_reference import final_biomass

UNTIL = 100


def case(patches: int, neighbours: int | None = None) -> tuple[Metacommunity, Floats]:
    places = random_positions(patches, stream(0))
    if neighbours is None:
        links = connectivity(distances(places), refuges=[0])
    else:
        links = neighbour_connectivity(neighbour_distances(places, neighbours), refuges=[0])
    rates = {"growth": 1, "capacity": 1, "interaction": [[0, -0.75], [-1.25, 0]]}
    initial = np.full((patches, 2), 0.5)
    initial[0, 0] = 0
    return Metacommunity(links, dispersal=[1, 4.5], **rates), initial


def run(model: Metacommunity, initial: Floats, until: float = UNTIL) -> Path:
    return jumps.run(model, initial, until=until, rng=stream(1))


def main() -> None:
    small = case(20)

    def baseline(tolerance: float = jumps.TOLERANCE, method: str = "RK45") -> Floats:
        return final_biomass(*small, UNTIL, stream(1), tolerance, method)

    truth = baseline(1e-13, "DOP853")
    finals = {"Gause": run(*small).biomass[-1], "solve_ivp": baseline()}
    times = race(
        {"Gause": partial(seconds, partial(run, *small)), "solve_ivp": partial(seconds, baseline)},
        5,
    )
    rows = [
        (
            name,
            time,
            np.abs(finals[name][truth > 0] / truth[truth > 0] - 1).max(),
            time / times["Gause"],
        )
        for name, time in times.items()
    ]
    print_table(
        f"20 patches, b = (1, 4.5), to t = {UNTIL}",
        ["Method", "Seconds", "Relative error", "Times Gause"],
        rows,
    )

    few = case(200, 4)
    truth = final_biomass(*few, 10, stream(1), 1e-13, "DOP853")
    error = np.abs(run(*few, 10).biomass[-1][truth > 0] / truth[truth > 0] - 1).max()
    sizes = []
    for size in [(200, None), (2000, None), (200, 4), (2000, 4), (20_000, 4)]:
        (time,) = race({"": partial(seconds, partial(run, *case(*size)))}, 1).values()
        memory = peak_megabytes(f"from benchmarks.dispersal import *; run(*case{size}, 1)")
        sizes.append((size[0], size[1] or "all", time, memory))
    print_table(
        f"Larger landscapes, to t = {UNTIL}. Error with 4 neighbours, at t = 10: {error:.0e}",
        ["Patches", "Neighbours", "Seconds", "Peak MB"],
        sizes,
    )

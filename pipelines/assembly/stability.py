"""Orbits of every small web of the general model, from far off its equilibrium (section 2.1)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.engines import ode
from gause.models.foodweb.trophic import TrophicWeb
from pipelines.stage import Section, Tables, stage


@stage("rates", "stability", outputs=["stability"])
def run(rates: Section, settings: Section) -> Tables:
    shared = {key: value for key, value in rates.items() if key != "threshold"}
    times = settings["until"] * np.linspace(0, 1, settings["samples"]) ** 3
    rows = []
    for index, feeding in enumerate(_feeding_patterns(settings["occupancy"])):
        web = TrophicWeb(feeding, resource=settings["resource"], **shared)
        rest, community = web.equilibrium(), web.community()
        if rest.min() < rates["threshold"]:
            continue
        for start in _starts(rest, settings["displacement"]):
            orbit = ode.integrate(community, start, until=times[-1], times=times).density
            values = web.lyapunov(orbit)
            rise = np.diff(values).max() / (values[0] - web.lyapunov(rest))
            rows.append((index, np.abs(orbit[-1] / rest - 1).max(), rise))
    # Anything smaller is rounding error, which differs between processors.
    return {"stability": pd.DataFrame(rows, columns=["web", "distance", "rise"]).round(8)}


def _feeding_patterns(occupancy: Sequence[int]) -> Iterator[tuple[Floats, ...]]:
    """Every choice of feeding matrices in which each species has some prey."""
    levels = []
    for prey, predators in pairwise([1, *occupancy]):
        diets = [diet for diet in product((0.0, 1.0), repeat=prey) if any(diet)]
        levels.append([np.array(rows) for rows in product(diets, repeat=predators)])
    return product(*levels)


def _starts(rest: Floats, displacement: float) -> list[Floats]:
    """All species too abundant, all too rare, and the two ways of alternating."""
    alternating = (-1.0) ** np.arange(len(rest))
    return [rest * displacement**powers for powers in (1, -1, alternating, -alternating)]

"""The cascade among uneven competitors with immigration, and with pairs of mutualists (Fig 5)."""

from functools import partial
from itertools import chain, product

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.engines import ode
from gause.models.competition.census import census
from gause.models.competition.model import full_community
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "uneven", outputs=["uneven"], rounded={"uneven": ["absent"]})
def run(seed: int, design: Section) -> Tables:
    tasks = list(product(design["kinds"], design["species"], range(design["matrices"])))
    rows = run_all(partial(_follow, seed, design), tasks)
    return {"uneven": pd.DataFrame(chain.from_iterable(rows))}


def relative_overlaps(size: int, kind: Section, rng: np.random.Generator) -> Floats:
    """Each overlap over ρ. With `partners`, species 1 and 2 have that one, and 3 and 4 do."""
    weights = 1 + kind["spread"] * rng.uniform(-1, 1, (size, size))
    if "partners" in kind:
        first = np.arange(0, size - 1, 2)
        weights[first, first + 1] = weights[first + 1, first] = kind["partners"]
    return weights


def competitors(overlaps: Floats, rates: Section) -> Community:
    """As in the papers, except that a negative overlap adds births."""
    effects = np.where(np.eye(len(overlaps)), 1, overlaps)
    effects *= (rates["birth"] - rates["death"]) / rates["capacity"]
    own = {key: rates[key] for key in ("birth", "death", "immigration")}
    return Community(len(effects), harm=effects.clip(min=0), benefit=-effects.clip(max=0), **own)


def _follow(seed: int, design: Section, task: tuple[str, int, int]) -> list[dict]:
    """One pattern of overlaps, scaled by each ρ. All kinds share the random numbers behind it."""
    kind, size, replicate = task
    weights = relative_overlaps(size, design["kinds"][kind], stream(seed, "overlaps", *task[1:]))
    burn_in, interval, horizons = (design[key] for key in ("burn_in", "interval", "horizons"))
    labels, rows = {"kind": kind, "species": size, "replicate": replicate}, []
    for overlap in grid(design["overlaps"]):
        community = competitors(overlap * weights, design["rates"])
        span = {"burn_in": burn_in, "duration": horizons[-1], "interval": interval}
        counts = census(community, rng=stream(seed, "uneven", *task, overlap), **span).counts
        smooth = ode.integrate(community, full_community(community), until=burn_in + horizons[0])
        for horizon in horizons:
            absent = np.sum(counts[: round(horizon / interval)] == 0, axis=1)
            found = {
                "absent": absent.mean(),
                "commonest": np.bincount(absent).argmax(),
                "without_drift": np.sum(smooth.final < 1),
            }
            rows.append(labels | {"overlap": overlap, "horizon": horizon} | found)
    return rows

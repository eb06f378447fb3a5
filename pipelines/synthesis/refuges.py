"""The hump and the coexistence of Tejo et al. (2021), with whole individuals (Fig 2)."""

from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.engines.exact import MAX_POPULATION
from pipelines.stage import Section, Tables, stage
from pipelines.synthesis.habitats import in_patches, with_batches


class Case(NamedTuple):
    """`movement` is "singly", "in batches", or "from a mainland" in the place of the refuge."""

    movement: str
    volume: float
    dispersal: float


@stage("seed", "horizons", "hump", "coexistence", outputs=["hump", "coexistence"])
def run(seed: int, horizons: list[float], hump: Section, coexistence: Section) -> Tables:
    tables = {}
    for name, design in [("hump", hump), ("coexistence", coexistence)]:
        settings = product(design["movements"], design["volumes"], design["dispersals"])
        follow = partial(_runs, seed, name, design, np.array(horizons, float))
        tables[name] = pd.concat(run_all(follow, list(map(Case._make, settings))))
    return tables


def _runs(seed: int, name: str, design: Section, times: Floats, case: Case) -> pd.DataFrame:
    """Both species' densities in the contested patch."""
    links, migration = np.array(design["connectivity"], float), np.array([0, case.dispersal])
    start = np.rint(case.volume * np.array(design["initial"]))
    immigration = 0.0
    if case.movement == "from a mainland":
        immigration = migration * links[0, 1] * design["capacity"][1]
    matrix = design["interaction"] - np.diag(np.divide(design["growth"], design["capacity"]))
    community = Community.from_glv(
        matrix, design["growth"], volume=case.volume, immigration=immigration
    )
    engine = in_patches(
        community, 2, migration * (case.movement == "singly"), MAX_POPULATION, links
    )
    rate, states = case.dispersal * (case.movement == "in batches"), []
    for replicate in range(design["runs"]):
        rng = stream(seed, name, *case, replicate)
        states.append(with_batches(engine, start, rate, times, rng))
    first, second = np.reshape(states, (-1, 2, 2))[:, 0].T / case.volume
    index = pd.MultiIndex.from_product(
        [range(design["runs"]), times], names=["replicate", "horizon"]
    )
    return pd.DataFrame(case._asdict() | {"first": first, "second": second}, index).reset_index()

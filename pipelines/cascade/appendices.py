"""Numerical tests of the deterministic results in appendices A and B."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines.equilibria import settle
from gause.models.competition.deterministic import (
    coexistence_bound,
    consumer_community,
    stable_ranges,
)
from gause.models.competition.model import overlap_matrix
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "appendices", outputs=["symmetric", "consumers"])
def run(seed: int, tests: Section) -> Tables:
    symmetric = [
        {"species": size, "survivors": len(present), "low": low, "high": high}
        for size in tests["species"]
        for present, low, high in stable_ranges(partial(_identical, size), grid(tests["overlaps"]))
    ]
    consumers = tests["consumers"]
    draws = [_consumers(stream(seed, "consumers", k), consumers) for k in range(consumers["draws"])]
    return {"symmetric": pd.DataFrame(symmetric), "consumers": pd.DataFrame(draws)}


def _identical(size: int, overlap: float) -> Community:
    return Community.from_glv(-overlap_matrix(overlap, size), 1)


def _consumers(rng: np.random.Generator, sizes: Section) -> dict[str, int]:
    """Consumers that mix a few diets. Low mortality favours as many survivors as can be."""
    mixtures = rng.dirichlet(np.ones(sizes["rank"]), sizes["species"])
    consumption = mixtures @ rng.dirichlet(np.ones(sizes["resources"]), sizes["rank"])
    mortality = rng.uniform(0.1, 0.11, sizes["species"])
    found = settle(consumer_community(consumption, supply=1, mortality=mortality), 1)
    return {"bound": coexistence_bound(consumption), "survivors": int(np.sum(found.density > 0))}

"""Unequal overlaps and unequal immigration (Fig 4b).

Each run has a control: identical species with the same mean overlap and the usual immigration.
"""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.models.competition.census import census
from gause.models.competition.model import (
    competition_community,
    log_series_immigration,
    random_overlaps,
)
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "census", "robustness", outputs=["robustness"])
def run(seed: int, rates: Section, span: Section, figure: Section) -> Tables:
    variants = [("overlaps", spread) for spread in figure["spreads"]] + [("immigration", 0.0)]
    tasks = list(product(variants, figure["overlaps"], range(figure["runs"])))
    return {"robustness": pd.DataFrame(run_all(partial(_run, seed, rates, span, figure), tasks))}


def _run(
    seed: int,
    rates: Section,
    span: Section,
    figure: Section,
    task: tuple[tuple[str, float], float, int],
) -> dict[str, object]:
    (unequal, spread), overlap, replicate = task
    size, rng = figure["species"], stream(seed, "robustness", unequal, spread, overlap, replicate)
    overlaps = random_overlaps(size, mean=overlap, spread=spread, rng=rng)
    realised = overlaps[np.triu_indices(size, 1)].mean() if spread else overlap
    changes = {"overlap": overlaps}
    if unequal == "immigration":
        changes["immigration"] = log_series_immigration(size, rng=rng, **figure["log_series"])

    def coexistence(keys: Section) -> float:
        community = competition_community(size, **rates | keys)
        return 1 - census(community, empty=replicate % 2 == 1, rng=rng, **span).absent / size

    return {
        "unequal": unequal,
        "spread": spread,
        "overlap": overlap,
        "replicate": replicate,
        "mean_overlap": realised,
        "coexistence": coexistence(changes),
        "control": coexistence({"overlap": realised}),
    }

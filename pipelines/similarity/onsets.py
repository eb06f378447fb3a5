"""Unequal species at overlaps small enough to show the threshold itself (Fig 4b).

Every run starts full. Few species are absent here, so that is near the stationary state, whereas
an empty start would wait long for the rarest immigrants.
"""

from functools import partial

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


@stage("seed", "rates", "robustness.species", "robustness.log_series", "onsets", outputs=["onsets"])
def run(seed: int, rates: Section, size: int, log_series: Section, figure: Section) -> Tables:
    alpha = log_series["alpha"]
    decays = {"exponential": alpha, "power": -np.log(alpha)}  # exp(−αN) / N, or α^N / N
    tasks = [
        (series["unequal"], series["spread"], overlap, replicate)
        for series in figure["series"]
        for overlap in series["overlaps"]
        for replicate in range(series["runs"])
    ]
    pools = {form: log_series | {"alpha": decay} for form, decay in decays.items()}
    rows = run_all(partial(_run, seed, rates, size, pools, figure["census"]), tasks)
    return {"onsets": pd.DataFrame(rows)}


def _run(
    seed: int,
    rates: Section,
    size: int,
    pools: dict[str, Section],
    span: Section,
    task: tuple[str, float, float, int],
) -> dict[str, object]:
    unequal, spread, overlap, _ = task
    rng = stream(seed, "onsets", *task)
    overlaps = random_overlaps(size, mean=overlap, spread=spread, rng=rng)
    if unequal in pools:
        rates = rates | {"immigration": log_series_immigration(size, rng=rng, **pools[unequal])}
    found = census(competition_community(size, **rates, overlap=overlaps), rng=rng, **span)
    labels = dict(zip(("unequal", "spread", "overlap", "replicate"), task, strict=True))
    realised = overlaps[np.triu_indices(size, 1)].mean()
    return labels | {"mean_overlap": realised, "coexistence": 1 - found.absent / size}

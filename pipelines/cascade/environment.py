"""The cascade under environmental noise, independent between species or shared (Fig 6)."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.engines.langevin import final_log_densities
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "environment", outputs=["environment"])
def run(seed: int, figure: Section) -> Tables:
    tasks = list(product(figure["species"], ("independent", "shared"), grid(figure["overlaps"])))
    return {"environment": pd.concat(run_all(partial(_count, seed, figure), tasks))}


def _count(seed: int, figure: Section, task: tuple[int, str, float]) -> pd.DataFrame:
    species, noise, overlap = task
    options = {key: figure[key] for key in ("intensity", "until", "step")}
    counts = np.zeros(species + 1, int)
    for replicate in range(figure["runs"]):
        rng = stream(seed, "environment", *task, replicate)
        start = 1 - rng.random(species)
        logs = final_log_densities(
            start, overlap=overlap, shared=noise == "shared", rng=rng, **options
        )
        counts[np.sum(logs < logs.max() + np.log(figure["extinct_below"]))] += 1
    labels = {"species": species, "noise": noise, "overlap": overlap, "runs": figure["runs"]}
    return pd.DataFrame(labels | {"extinct": np.arange(species + 1), "count": counts})

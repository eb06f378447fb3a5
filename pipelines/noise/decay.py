"""The share of survivors and the mean abundance over time (Fig 3)."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.tasks import run_all
from pipelines.grid import grid
from pipelines.noise.draws import Draw, in_whole_individuals
from pipelines.stage import Section, Tables, stage


@stage("seed", "community", "threshold", "decay", outputs=["decay"])
def run(seed: int, settings: Section, threshold: float, decay: Section) -> Tables:
    times = np.array(grid([0, decay["until"], decay["step"]]))
    point = decay["volume"], decay["correlation"], decay["variance"]
    draws = [Draw(seed, "decay", settings, *point, replicate) for replicate in range(decay["runs"])]
    return {"decay": pd.concat(run_all(partial(follow, times, threshold), draws))}


def follow(times: Floats, threshold: float, draw: Draw) -> pd.DataFrame:
    """One matrix under both models. If either diverges, the measures are left out."""
    community = draw.community()
    smooth, noisy = draw.integrate(community, times), draw.simulate(community, times)
    diverged = not (smooth.stop.complete and noisy.stop.complete)
    table = pd.DataFrame({"replicate": draw.replicate, "time": times, "diverged": diverged})
    if diverged:
        return table
    return table.assign(
        survival_ode=np.mean(smooth.density > threshold, axis=1),
        survival_noise=np.mean(noisy.counts > 0, axis=1),
        survival_rounded=np.mean(in_whole_individuals(smooth.density, draw.volume) > 0, axis=1),
        abundance_ode=smooth.density.mean(axis=1),
        abundance_noise=noisy.counts.mean(axis=1) / draw.volume,
    )

"""The share of survivors late in a run, on more matrices than Fig 3 needs.

The ODE's share falls too, as declining species cross the threshold. Telling the two falls apart
takes many matrices but few times.
"""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.tasks import run_all
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage


@stage("seed", "community", "threshold", "decay", "late_losses", outputs=["late_losses"])
def run(seed: int, settings: Section, threshold: float, decay: Section, late: Section) -> Tables:
    point = decay["volume"], decay["correlation"], decay["variance"]
    draws = [Draw(seed, "late losses", settings, *point, each) for each in range(late["runs"])]
    follow = partial(_follow, np.array(late["times"], dtype=float), threshold)
    return {"late_losses": pd.concat(run_all(follow, draws))}


def _follow(times: Floats, threshold: float, draw: Draw) -> pd.DataFrame:
    community = draw.community()
    smooth, noisy = draw.integrate(community, times), draw.simulate(community, times)
    diverged = not (smooth.stop.complete and noisy.stop.complete)
    table = pd.DataFrame({"replicate": draw.replicate, "time": times, "diverged": diverged})
    if diverged:
        return table
    return table.assign(
        survival_ode=np.mean(smooth.density > threshold, axis=1),
        survival_noise=np.mean(noisy.counts > 0, axis=1),
    )

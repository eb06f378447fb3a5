"""The share of survivors late in a run, on more matrices than Fig 3 needs.

The ODE's share falls too, as declining species cross the threshold. Telling the two falls apart
takes many matrices but few times.
"""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from pipelines.noise.decay import follow
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage

_COLUMNS = ["replicate", "time", "diverged", "survival_ode", "survival_noise", "survival_rounded"]


@stage("seed", "community", "threshold", "decay", "late_losses", outputs=["late_losses"])
def run(seed: int, settings: Section, threshold: float, decay: Section, late: Section) -> Tables:
    point = decay["volume"], decay["correlation"], decay["variance"]
    draws = [Draw(seed, "late losses", settings, *point, each) for each in range(late["runs"])]
    times = np.array(late["times"], dtype=float)
    table = pd.concat(run_all(partial(follow, times, threshold), draws))
    return {"late_losses": table.filter(_COLUMNS)}

"""The race of Fig 9 from other starts, since the paper gives none."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.metacommunity.model import Metacommunity
from pipelines.dispersal.trials import Trial
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "priority", "starts", outputs=["starts"])
def run(seed: int, figure: Section, starts: Section) -> Tables:
    trials, times = [], np.array([figure["until"]], float)
    for first, second in product(grid(starts["dispersals"]), repeat=2):
        model = Metacommunity(dispersal=[first, second], **figure["model"])
        for name, initial in starts["initial"].items():
            labels = {"start": name, "first": first, "second": second}
            trials.append(Trial(seed, "starts", labels, model, initial, times))
    return {"starts": pd.concat(run_all(partial(_winners, figure["runs"]), trials))}


def _winners(runs: int, trial: Trial) -> pd.DataFrame:
    """Whether species 1 ends with more biomass in the central patch."""
    centre = np.array([path.log_biomass[-1, 1] for path in trial.paths(runs)])
    wins = 1.0 * (centre[:, 0] > centre[:, 1])
    return pd.DataFrame(trial.labels | {"replicate": np.arange(runs), "wins": wins})

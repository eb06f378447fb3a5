"""How the survivors of Fig 6 depend on the dispersal rate and on the start."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from pipelines.dispersal.trials import Trial, refuge_model
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "refuge", "allee", "sensitivity", outputs=["sensitivity"])
def run(seed: int, rates: Section, refuge: Section, allee: Section, varied: Section) -> Tables:
    trials, times = [], np.array([allee["until"]], float)
    for dispersal, start in product(grid(varied["dispersals"]), varied["starts"]):
        model = refuge_model(rates, refuge, dispersal, allee=allee["allee"])
        initial = np.array(refuge["initial"], float)
        initial[0, 1] = start
        labels = {"dispersal": dispersal, "start": float(start)}
        trials.append(Trial(seed, "sensitivity", labels, model, initial, times))
    follow = partial(_survivors, varied["runs"], allee["allee"] / 2)
    return {"sensitivity": pd.concat(run_all(follow, trials))}


def _survivors(runs: int, threshold: float, trial: Trial) -> pd.DataFrame:
    """Whether species 1 lasts in the focal patch, and species 2 in its refuge."""
    times = np.array([path.extinction_times for path in trial.paths(runs, extinct_below=threshold)])
    alive = {f"alive_{k + 1}": 1.0 * np.isinf(times[:, k, k]) for k in range(2)}
    return pd.DataFrame(trial.labels | {"replicate": np.arange(runs)} | alive)

"""The runs of Figs 10 and 11 at several horizons, since the paper's text gives none.

Each case has a control without dispersal, whose name ends in "still".
"""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.metacommunity.model import Metacommunity
from pipelines.dispersal.trials import Trial
from pipelines.stage import Section, Tables, stage


@stage(
    *("seed", "reversal", "horizons", "horizon_runs"),
    outputs=["horizons"],
    rounded={"horizons": ["halfway", "end"]},
)
def run(seed: int, figure: Section, horizons: list[float], runs: int) -> Tables:
    times, trials = np.union1d(horizons, np.divide(horizons, 2)), []
    for name, case in figure["cases"].items():
        for label, rate in {name: case["dispersal"], f"{name}, still": 0}.items():
            model = Metacommunity(dispersal=[0, rate], **figure["model"])
            trials.append(Trial(seed, "reversal", {"case": label}, model, case["initial"], times))
    return {"horizons": pd.concat(run_all(partial(_logs, runs, horizons), trials))}


def _logs(runs: int, horizons: list[float], trial: Trial) -> pd.DataFrame:
    """Each run's ln X halfway to each horizon, and at it."""
    logs, tables = np.array([path.log_biomass for path in trial.paths(runs)]), []
    for horizon in horizons:
        halfway, end = np.searchsorted(trial.times, [horizon / 2, horizon])
        table = trial.table("replicate", range(runs), halfway=logs[:, halfway], end=logs[:, end])
        tables.append(table.assign(horizon=horizon))
    return pd.concat(tables)

"""The extinction times of Fig 6 from enough runs to tell the sign of a slight skewness."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from pipelines.dispersal.trials import Trial, allee_trials
from pipelines.stage import Section, Tables, stage


@stage(
    *("seed", "rates", "refuge", "allee", "lifetimes"),
    outputs=["lifetimes"],
    rounded={"lifetimes": ["time"]},
)
def run(seed: int, rates: Section, refuge: Section, allee: Section, figure: Section) -> Tables:
    trial = allee_trials(seed, "lifetimes", rates, refuge, allee, np.array([allee["until"]], float))
    follow = partial(_times, figure["runs"], allee["allee"] / 2)
    return {"lifetimes": pd.concat(run_all(follow, [trial(b) for b in figure["dispersals"]]))}


def _times(runs: int, threshold: float, trial: Trial) -> pd.DataFrame:
    """Of species 1 in the focal patch, and of species 2 in its refuge."""
    times = [path.extinction_times for path in trial.paths(runs, extinct_below=threshold)]
    return trial.table("replicate", range(runs), time=times).query("patch == species")

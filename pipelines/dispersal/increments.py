"""The mean rate of change in the first moments of Fig 5, beside that of the mean field (eq. 11)."""

import numpy as np
import pandas as pd

from pipelines.dispersal.trials import Trial, allee_trials
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "refuge", "allee", "increments", outputs=["increments"])
def run(seed: int, rates: Section, refuge: Section, allee: Section, short: Section) -> Tables:
    trial = allee_trials(seed, "increments", rates, refuge, allee, np.array([short["until"]]))
    trials = map(trial, allee["dispersals"] + allee["as_printed"])
    return {"increments": pd.concat(_rates(short["runs"], each) for each in trials)}


def _rates(runs: int, trial: Trial) -> pd.DataFrame:
    course = trial.course(trial.paths(runs))
    start, span = np.ravel(trial.initial), course.time
    return course[["dispersal", "patch", "species"]].assign(
        mean=(course["mean"] - start) / span,
        error=course.error / span,
        mean_field=(course.mean_field - start) / span,
    )

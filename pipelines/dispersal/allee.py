"""The two patches with an Allee effect: courses and extinction times (Figs 5 and 6)."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.tasks import run_all
from pipelines.dispersal.trials import COURSE, Trial, allee_trials
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage(
    "seed", "rates", "refuge", "allee", outputs=["allee", "extinctions"], rounded={"allee": COURSE}
)
def run(seed: int, rates: Section, refuge: Section, figure: Section) -> Tables:
    times = np.array(grid([0, figure["until"], figure["step"]]))
    trial = allee_trials(seed, "allee", rates, refuge, figure, times)
    trials = [trial(b) for b in figure["dispersals"] + figure["as_printed"]]
    courses, extinctions = zip(*run_all(partial(_follow, figure), trials), strict=True)
    return {"allee": pd.concat(courses), "extinctions": pd.concat(extinctions)}


def _follow(figure: Section, trial: Trial) -> tuple[pd.DataFrame, pd.DataFrame]:
    paths = trial.paths(figure["runs"], extinct_below=figure["allee"] / 2)
    times = np.array([path.extinction_times for path in paths])
    examples = {
        f"run_{k + 1}": paths[shown].biomass.ravel() for k, shown in enumerate(_examples(times))
    }
    return trial.course(paths).assign(**examples), trial.table(
        "replicate", range(len(paths)), time=times
    )


def _examples(times: Floats) -> list[np.intp]:
    """The first run to keep species 1, the first to lose it, and the soonest to lose the refuge."""
    focal, refuge = times[:, 0, 0], times[:, 1, 1]
    return [focal.argmax(), np.isfinite(focal).argmax(), refuge.argmin()]

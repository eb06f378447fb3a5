"""The two patches through time (Figs 3 and 4), at each dispersal that the dashboard offers."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from pipelines.dispersal.trials import COURSE, Trial, refuge_model
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage(
    "seed",
    "rates",
    "refuge",
    "sweep",
    "trajectories",
    outputs=["trajectories", "exponents"],
    rounded={"trajectories": COURSE},
)
def run(seed: int, rates: Section, refuge: Section, sweep: list[float], figure: Section) -> Tables:
    def trial(dispersal: float, times: list[float]) -> Trial:
        model, labels = refuge_model(rates, refuge, dispersal), {"dispersal": dispersal}
        return Trial(seed, "trajectories", labels, model, refuge["initial"], np.array(times))

    shown, late = grid([0, figure["until"], figure["step"]]), figure["exponents_until"]
    courses = [trial(b, shown) for b in sorted({*grid(sweep), *figure["dispersals"]})]
    long_runs = [trial(b, [late / 2, late]) for b in figure["dispersals"]]
    return {
        "trajectories": pd.concat(run_all(partial(_course, figure["runs"]), courses)),
        "exponents": pd.concat(run_all(partial(_exponents, figure["runs"]), long_runs)),
    }


def _course(runs: int, trial: Trial) -> pd.DataFrame:
    return trial.course(trial.paths(runs))


def _exponents(runs: int, trial: Trial) -> pd.DataFrame:
    return trial.exponents(trial.paths(runs))

"""The final biomass against the weaker competitor's dispersal (Fig 2)."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from pipelines.dispersal.trials import Trial, refuge_model
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "refuge", "sweep", "tradeoff", outputs=["tradeoff"])
def run(seed: int, rates: Section, refuge: Section, sweep: list[float], figure: Section) -> Tables:
    trials, times = [], np.array([figure["until"]], float)
    for pressure, dispersal in product(figure["pressures"], grid(sweep)):
        interaction = [rates["interaction"][0], [pressure, 0]]
        model = refuge_model(rates, refuge, dispersal, interaction=interaction)
        labels = {"pressure": pressure, "dispersal": dispersal}
        trials.append(Trial(seed, "tradeoff", labels, model, refuge["initial"], times))
    return {"tradeoff": pd.concat(run_all(partial(_finals, figure["runs"]), trials))}


def _finals(runs: int, trial: Trial) -> pd.DataFrame:
    finals = [path.biomass[-1] for path in trial.paths(runs)]
    return trial.table(
        "replicate", range(runs), biomass=finals, mean_field=trial.mean_field().biomass[-1]
    )

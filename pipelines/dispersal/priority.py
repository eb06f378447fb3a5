"""Two equal competitors racing for a central patch (Fig 9)."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.metacommunity.model import Metacommunity
from pipelines.dispersal.trials import Trial
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "priority", outputs=["priority"])
def run(seed: int, figure: Section) -> Tables:
    times = np.array([figure["until"]], float)
    trials = [
        Trial(
            seed,
            "priority",
            {"first": a, "second": b},
            Metacommunity(dispersal=[a, b], **figure["model"]),
            figure["initial"],
            times,
        )
        for a, b in product(grid(figure["dispersals"]), repeat=2)
    ]
    return {"priority": pd.concat(run_all(partial(_centre, figure["runs"]), trials))}


def _centre(runs: int, trial: Trial) -> pd.DataFrame:
    first, second = np.transpose([path.biomass[-1, 1] for path in trial.paths(runs)])
    return pd.DataFrame(
        trial.labels | {"replicate": np.arange(runs), "biomass_1": first, "biomass_2": second}
    )

"""Dispersal that overturns a priority effect (Figs 10 and 11), and the zones of Fig 8."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.theory import competition_zone
from pipelines.dispersal.trials import COURSE, Trial
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage(
    "seed",
    "rates",
    "reversal",
    outputs=["reversal", "reversal_runs", "zones"],
    rounded={"reversal": COURSE},
)
def run(seed: int, rates: Section, figure: Section) -> Tables:
    times = np.array(grid([0, figure["until"], figure["step"]]))
    trials = [
        Trial(
            seed,
            "reversal",
            {"case": name},
            Metacommunity(dispersal=[0, case["dispersal"]], **figure["model"]),
            case["initial"],
            times,
        )
        for name, case in figure["cases"].items()
    ]
    courses, runs = zip(*run_all(partial(_follow, figure["runs"]), trials), strict=True)
    zones = [_zone("Figs 2–7", rates), _zone("Figs 10–11", figure["model"])]
    return {
        "reversal": pd.concat(courses),
        "reversal_runs": pd.concat(runs),
        "zones": pd.DataFrame(zones),
    }


def _follow(runs: int, trial: Trial) -> tuple[pd.DataFrame, pd.DataFrame]:
    paths, quarter = trial.paths(runs), len(trial.times) // 4
    early, late = (np.ravel([path.biomass[k] for path in paths]) for k in (quarter, -1))
    return trial.course(paths), trial.exponents(paths).assign(
        early_biomass=early, late_biomass=late
    )


def _zone(name: str, model: Section) -> dict[str, object]:
    rates = {key: model[key] for key in ("growth", "capacity", "interaction")}
    (r1, r2), (k1, k2), ((_, on_first), (on_second, _)) = rates.values()
    pressures = {"p1": -on_second * k1 / r1, "p2": -on_first * k2 / r2, "growth_ratio": r1 / r2}
    return {"model": name, "zone": competition_zone(**rates).value} | pressures

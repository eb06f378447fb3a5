"""Environmental noise as the text has it (Fig 6), and its variants.

The table `environment` is the part of `fluctuations` in which extinct means rare.
"""

from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.models.competition.langevin import final_log_densities_of_runs
from pipelines.grid import grids
from pipelines.stage import Section, Tables, stage


class Setting(NamedTuple):
    species: int
    form: str
    noise: str
    overlap: float


@stage("seed", "environment", outputs=["fluctuations", "environment"])
def run(seed: int, figure: Section) -> Tables:
    sizes, overlaps = figure["species"], grids(figure["overlaps"])
    settings = [
        *product(sizes, ["overlap"], ["shared", "none", "independent"], overlaps),
        *product(sizes[:1], ["density", "growth"], ["shared", "independent"], overlaps),
    ]
    counted = run_all(partial(_count, seed, figure), [Setting(*each) for each in settings])
    table = pd.concat(counted)
    noisy = table[(table.form == "overlap") & (table.noise != "none")]
    rare = noisy[(noisy.horizon == figure["until"]) & (noisy.level == figure["extinct_below"])]
    return {"fluctuations": table, "environment": rare.drop(columns=["form", "horizon", "level"])}


def _count(seed: int, figure: Section, setting: Setting) -> pd.DataFrame:
    """How many runs have lost how many species, by each horizon and either criterion."""
    followed = setting.form == "overlap" and setting.noise != "independent"
    horizons = figure["horizons"] if followed else [figure["until"]]
    rngs = [stream(seed, "environment", *setting, run) for run in range(figure["runs"])]
    densities = _densities(figure, setting, horizons, rngs)
    tables = []
    for (index, horizon), level in product(
        enumerate(horizons), (figure["smaller"], figure["extinct_below"])
    ):
        final = densities[index]
        lost = np.sum(final <= level * final.max(axis=1, keepdims=True), axis=1)
        counts = np.bincount(lost, minlength=setting.species + 1)
        labels = setting._asdict() | {"horizon": horizon, "level": level, "runs": figure["runs"]}
        tables.append(pd.DataFrame(labels | {"extinct": range(len(counts)), "count": counts}))
    return pd.concat(tables)


def _densities(
    figure: Section, setting: Setting, horizons: list[float], rngs: list[np.random.Generator]
) -> list[Floats]:
    """Runs × species at each horizon, from random starts."""
    seen: list[Floats] = [np.array([1 - rng.random(setting.species) for rng in rngs])]
    for span in np.diff([0, *horizons]):
        logs = final_log_densities_of_runs(
            seen[-1],
            overlap=setting.overlap,
            intensity=0 if setting.noise == "none" else figure["intensity"],
            until=span,
            step=figure["step"],
            shared=setting.noise != "independent",
            form=setting.form,
            rngs=rngs,
        )
        seen.append(np.exp(logs))
    return seen[1:]

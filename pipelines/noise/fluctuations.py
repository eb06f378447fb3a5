"""Linear-noise theory beside the runs of Fig 4.

The sweep keeps no single species, so a part of its runs is made again, from the same seeds.
"""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.disorder.fluctuations import predict
from gause.models.disorder.theory import critical_variance
from pipelines.grid import grid
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage


@stage(
    "seed",
    "community",
    "volume",
    "threshold",
    "averages",
    "sweep",
    "fluctuations",
    outputs=["fluctuations"],
)
def run(
    seed: int,
    settings: Section,
    volume: int,
    threshold: float,
    averages: Section,
    sweep: Section,
    part: Section,
) -> Tables:
    draws = []
    for series in sweep["series"]:
        correlation = series["correlation"]
        last = min(critical_variance(correlation), sweep["max_variance"])
        draws += [
            Draw(seed, "sweep", settings, volume, correlation, variance, replicate)
            for variance in grid([0, last, series["step"]])[:: part["every"]]
            for replicate in range(part["runs"])
        ]
    return {"fluctuations": pd.DataFrame(run_all(partial(_measure, averages, threshold), draws))}


def _measure(averages: Section, threshold: float, draw: Draw) -> dict[str, float]:
    _, pair = next(draw.compare(averages))
    row = draw.labels | {"diverged": pair is None}
    if pair is None:
        return row
    seen = pair.observables(threshold)
    row |= {name: seen[name] for name in ("absolute_fluctuation", "relative_fluctuation")}
    community = draw.community()
    survivors = {"ode": pair.deterministic > threshold, "noise": pair.stochastic > 0}
    for model, kept in survivors.items():
        theory = predict(community, kept, window=averages["noise_window"])
        row[f"absolute_on_{model}"] = theory.absolute if theory else np.nan
        row[f"relative_on_{model}"] = theory.relative if theory else np.nan
        row[f"stationary_on_{model}"] = theory.stationary.mean() if theory else np.nan
    return row

"""Every observable against σ², for each Γ (Figs 4, 5, 6 and 10)."""

from functools import partial
from itertools import chain

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.disorder.observables import Comparison
from gause.models.disorder.theory import critical_mean, critical_variance, fixed_point
from pipelines.grid import grid
from pipelines.noise.draws import Draw, in_whole_individuals
from pipelines.stage import Section, Tables, stage

_LONG = [
    *("abundance_ode", "absolute_fluctuation", "relative_fluctuation"),
    *("dispersion", "dispersion_all"),
]


@stage(
    *("seed", "community", "volume", "threshold", "averages", "sweep"),
    outputs=["sweep"],
    rounded={"sweep": _LONG},
)
def run(
    seed: int, settings: Section, volume: int, threshold: float, averages: Section, sweep: Section
) -> Tables:
    draws = [
        Draw(seed, "sweep", settings, volume, series["correlation"], variance, replicate)
        for series in sweep["series"]
        for variance in _variances(**series, most=sweep["max_variance"])
        for replicate in range(sweep["runs"])
    ]
    rows = run_all(partial(_measure, averages, threshold), draws)
    return {"sweep": pd.DataFrame(chain.from_iterable(rows))}


def _variances(correlation: float, step: float, most: float) -> list[float]:
    return grid([0, min(critical_variance(correlation), most), step])


def _measure(averages: Section, threshold: float, draw: Draw) -> list[dict[str, float]]:
    labels, mean = draw.labels, draw.settings["mean"]
    if mean < critical_mean(variance=draw.variance, correlation=draw.correlation):
        theory = fixed_point(mean=mean, variance=draw.variance, correlation=draw.correlation)
        labels |= {"survival_theory": theory.survival, "abundance_theory": theory.abundance}
    return [
        labels
        | {"horizon": horizon, "diverged": pair is None}
        | (_observables(pair, threshold, draw.volume) if pair else {})
        for horizon, pair in draw.compare(averages)
    ]


def _observables(pair: Comparison, threshold: float, volume: float) -> dict[str, float]:
    rounded = in_whole_individuals(pair.deterministic, volume)
    return pair.observables(threshold) | {
        "dispersion_all": np.abs(pair.deterministic_average - pair.stochastic_average).mean(),
        "survival_rounded": float(np.mean(rounded > 0)),
        "abundance_rounded": rounded.mean(),
    }

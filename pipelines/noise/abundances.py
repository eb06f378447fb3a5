"""Each species' abundance in both models, and the theory's distribution (Figs 7 and 9)."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.disorder.theory import fixed_point
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage

_DENSITIES = [
    "deterministic",
    "deterministic_average",
    "stochastic_average",
    "stochastic_mean_square",
]


@stage(
    "seed",
    "community",
    "volume",
    "averages",
    "abundances",
    outputs=["abundances", "distribution"],
    rounded={"abundances": _DENSITIES},
)
def run(seed: int, settings: Section, volume: int, averages: Section, figure: Section) -> Tables:
    correlation = figure["correlation"]
    draws = [
        Draw(seed, "abundances", settings, volume, correlation, variance, replicate)
        for variance in figure["variances"]
        for replicate in range(figure["runs"])
    ]
    curves = []
    for variance in figure["variances"]:
        theory = fixed_point(mean=settings["mean"], variance=variance, correlation=correlation)
        x = np.linspace(0, theory.centre + 5 * theory.width, 201)
        curves.append(
            pd.DataFrame({"variance": variance, "abundance": x, "density": theory.density(x)})
        )
    return {
        "abundances": pd.concat(run_all(partial(_measure, averages), draws)),
        "distribution": pd.concat(curves),
    }


def _measure(averages: Section, draw: Draw) -> pd.DataFrame:
    species = np.arange(draw.settings["species"])
    tables = []
    for horizon, pair in draw.compare(averages):
        labels = draw.labels | {"horizon": horizon, "diverged": pair is None, "species": species}
        tables.append(pd.DataFrame(labels | (vars(pair) if pair else {})))
    return pd.concat(tables)

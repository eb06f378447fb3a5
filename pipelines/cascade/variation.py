"""The cascade as the capacity, and so the noise, changes (Fig 5)."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.cascade import by_partition
from gause.models.competition.census import census
from gause.models.competition.symmetric import Competitors
from pipelines.cascade.tables import without_drift
from pipelines.stage import Section, Tables, stage


@stage("seed", "tolerance", "variation", outputs=["variation"])
def run(seed: int, tolerance: float, figure: Section) -> Tables:
    def models(method: str) -> list[tuple[str, Competitors]]:
        return [
            (name, Competitors(**case["rates"], capacity=capacity))
            for name, case in figure["cases"].items()
            for capacity in case[method]
        ]

    solved = list(run_all(partial(_solve, tolerance), models("exact")[::-1], heavy=True))
    runs = [
        (*task, replicate) for task in models("simulated") for replicate in range(figure["runs"])
    ]
    simulated = run_all(partial(_simulate, seed, figure["census"]), runs)
    return {"variation": pd.concat([*solved[::-1], *simulated])}


def _solve(tolerance: float, task: tuple[str, Competitors]) -> pd.DataFrame:
    case, model = task
    found = stationary_distribution(model.community(), tolerance=tolerance)
    table = _table(case, model, by_partition(model, found), found.mean[0], found.variance[0])
    return table.assign(method="exact", replicate=0)


def _simulate(seed: int, span: Section, task: tuple[str, Competitors, int]) -> pd.DataFrame:
    case, model, replicate = task
    rng = stream(seed, "variation", case, model.capacity, replicate)
    counts = census(model.community(), rng=rng, **span).counts
    shares = np.bincount(model.absences(counts), minlength=model.species + 1) / len(counts)
    table = _table(case, model, shares, counts.mean(), counts.var())
    return table.assign(method="simulated", replicate=replicate)


def _table(
    case: str, model: Competitors, shares: np.ndarray, mean: float, variance: float
) -> pd.DataFrame:
    labels = {"case": case, "capacity": model.capacity, "extinct": np.arange(len(shares))}
    noise = {"variation": np.sqrt(variance) / mean, "gaussian_variation": model.variation()}
    means = {"mean": mean, "gaussian_mean": model.gaussian_limit()[0]}
    outcomes = {"partition": shares, "without_drift": without_drift(model)}
    return pd.DataFrame(labels | outcomes | noise | means)

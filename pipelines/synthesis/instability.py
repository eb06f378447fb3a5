"""Losses to noise on both sides of the instability, at a mean that keeps them finite (Fig 6)."""

from functools import partial
from itertools import chain, product

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.tasks import run_all
from gause.models.disorder.theory import critical_variance
from pipelines.noise.draws import Draw, in_whole_individuals
from pipelines.stage import Section, Tables, stage


@stage("seed", "horizons", "threshold", "instability", outputs=["instability"])
def run(seed: int, horizons: list[float], threshold: float, design: Section) -> Tables:
    correlation = design["correlation"]
    variances = critical_variance(correlation) * np.array(design["complexities"])
    draws = [
        Draw(seed, "instability", design["community"], volume, correlation, variance, replicate)
        for volume, variance, replicate in product(
            design["volumes"], variances.tolist(), range(design["matrices"])
        )
    ]
    rows = run_all(partial(_compare, np.array(horizons, float), threshold), draws)
    return {"instability": pd.DataFrame(chain.from_iterable(rows))}


def _compare(times: Floats, threshold: float, draw: Draw) -> list[dict]:
    """`complexity` is σ² over its critical value. The shares are NaN if either model diverges."""
    community = draw.community()
    smooth = draw.integrate(community, times)
    noisy = draw.simulate(community, times) if smooth.stop.complete else None
    shares = np.full((3, len(times)), np.nan)
    if noisy and noisy.stop.complete:
        counted = in_whole_individuals(smooth.density, draw.volume)
        shares = np.mean([smooth.density > threshold, counted > 0, noisy.counts > 0], axis=2)
    labels = {"complexity": draw.variance / critical_variance(draw.correlation)}
    labels |= {"volume": draw.volume, "replicate": draw.replicate}
    return [
        labels | {"horizon": horizon, "ode": ode, "counted": counted, "kept": kept}
        for horizon, ode, counted, kept in zip(times, *shares, strict=True)
    ]

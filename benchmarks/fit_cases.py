"""Simulated experiments with known answers, for `gause fit`. The filter's code makes none."""

from typing import NamedTuple

import numpy as np
import pandas as pd

import gause
from gause.core.checks import Floats
from gause.core.seeds import stream
from gause.fitting.design import Design
from gause.fitting.inference import infer
from gause.runtime.progress import reported_to

ERROR = 0.15  # of the log of a count
_SUBSTEPS = 40  # between two samples


class Kind(NamedTuple):
    """Cultures are each monoculture and two mixtures, of 15 samples; or else one series of 40."""

    cultures: bool = True
    environment: float = 0.0
    volume: float | None = None


KINDS = {
    "Cultures, no process noise": Kind(),
    "Cultures, e = 0.15": Kind(environment=0.15),
    "Cultures, births and deaths, V = 300": Kind(volume=300),
    "One series of 40, e = 0.15": Kind(cultures=False, environment=0.15),
}


class Experiment(NamedTuple):
    """`counts` is a long table."""

    matrix: Floats
    growth: Floats
    counts: pd.DataFrame


def experiment(kind: Kind, number: int, size: int | None = None) -> Experiment:
    """Of two to five species, unless a `size` is given. A quarter have a predator."""
    rng = stream(1, "fit", *map(str, kind), number)
    size = size or int(rng.integers(2, 6))
    growth, capacity = rng.uniform(0.5, 1.2, size), np.exp(rng.normal(0, 0.4, size))
    overlaps = rng.normal(0.45, 0.35, (size, size)) * min(1, 4 / size)
    overlaps = np.maximum(overlaps, -0.2)
    np.fill_diagonal(overlaps, 1)
    matrix = -overlaps * growth[:, None] / capacity
    if size <= 5 and rng.random() < 0.25:
        growth[-1], matrix[-1] = -rng.uniform(0.15, 0.35), rng.uniform(0.3, 0.8, size) / capacity
        matrix[:, -1] = -rng.uniform(0.4, 0.9, size)
        matrix[-1, -1] = -rng.uniform(0.1, 0.3)
    mixtures = [capacity * 10 ** rng.uniform(-1.5, -0.5, size) for _ in range(2)]
    starts = [*np.diag(capacity * np.where(growth > 0, 0.05, 1)), *mixtures]
    if not kind.cultures:
        return observed(matrix, growth, mixtures[:1], 40, kind, rng)
    return observed(matrix, growth, starts, 15, kind, rng)


def large_experiment(size: int, series: int, samples: int) -> Experiment:
    """Every series holds all species."""
    kind, rng = Kind(environment=0.1), stream(1, "large fit", size)
    matrix, growth, _ = experiment(kind, 0, size)
    starts = list(10 ** rng.uniform(-2, 0, (series, size)))
    return observed(matrix, growth, starts, samples, kind, rng)


def observed(
    matrix: Floats,
    growth: Floats,
    starts: list[Floats],
    samples: int,
    kind: Kind,
    rng: np.random.Generator,
) -> Experiment:
    """Each series is counted once in each unit of time."""
    names, tables = np.array([f"sp{k + 1:02}" for k in range(len(growth))]), []
    for number, start in enumerate(starts):
        course = _individuals if kind.volume else _diffusion
        path = course(matrix, growth, start, samples, kind, rng)
        counts = path * np.exp(ERROR * rng.standard_normal(path.shape))
        wide = pd.DataFrame(
            counts[:, start > 0], columns=pd.Index(names[start > 0], name="species")
        )
        long = wide.rename_axis("time").stack().rename("count").reset_index()
        tables.append(long.assign(series=f"culture {number + 1}"))
    return Experiment(matrix, growth, pd.concat(tables, ignore_index=True))


def _diffusion(
    matrix: Floats,
    growth: Floats,
    start: Floats,
    samples: int,
    kind: Kind,
    rng: np.random.Generator,
) -> Floats:
    """Heun's method for ln x."""
    step, density, path = 1 / _SUBSTEPS, start, [start]
    for _ in range(samples - 1):
        for kick in kind.environment * step**0.5 * rng.standard_normal((_SUBSTEPS, len(start))):
            first = density * np.exp(step * (growth + matrix @ density) + kick)
            density = density * np.exp(step * (growth + matrix @ (density + first) / 2) + kick)
        path.append(density)
    return np.array(path)


def _individuals(
    matrix: Floats,
    growth: Floats,
    start: Floats,
    samples: int,
    kind: Kind,
    rng: np.random.Generator,
) -> Floats:
    keys = {"growth": growth, "volume": kind.volume, "initial": start, "method": "exact"}
    seed = int(rng.integers(2**32))
    run = gause.simulate(
        matrix, until=samples - 1, samples=samples, trajectories=True, seed=seed, **keys
    )
    return run.rows().individuals.to_numpy().reshape(samples, -1) / kind.volume


def design_of(counts: pd.DataFrame) -> Design:
    design, _ = gause.Scenario(model="counts", counts=counts).build()
    assert isinstance(design, Design)
    return design


def score(kind: Kind, number: int, draws: int = 500) -> dict[str, float]:
    """How many of one experiment's true values lie within their 90% intervals."""
    matrix, growth, counts = experiment(kind, number)
    with reported_to(lambda *_: None):
        fit = infer(design_of(counts), draws=draws, seed=number, workers=1)
    found = fit.estimates()

    def covered(draws: Floats, truth: Floats | float | None) -> Floats:
        low, high = np.quantile(draws, [0.05, 0.95], axis=0)
        return np.array(np.nan) if truth is None else (low <= truth) & (truth <= high)

    rates = covered(found.rates, np.column_stack([matrix, growth]))
    return {
        "rates": rates.size,
        "covered": rates.sum(),
        "volume": covered(found.volume, kind.volume).mean(),
        "environment": covered(found.environment, kind.environment or None).mean(),
        "bounded": fit.volume_is_only_bounded(),
        "sufficed": fit.sample.suffices(fit.wanted),
    }

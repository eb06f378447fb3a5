"""ρ_s for many species: the overlap at which, on average, one of them is absent."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np

from gause import checks, estimates
from gause.checks import Floats
from gause.competition.census import census
from gause.competition.symmetric import Competitors
from gause.ensemble import run_all
from gause.errors import InputError
from gause.estimates import Estimate
from gause.seeds import stream

_PILOT_RANGE = 1e-3, 1.0
_PILOT_STEPS = 7
_DESIGN = np.array([-0.12, 0.0, 0.12])  # ln ρ around the pilot's estimate


@dataclass(frozen=True)
class Threshold:
    """ρ_s, and the abundances there.

    Attributes:
        overlap: ρ_s.
        mean: ⟨n⟩ at ρ_s.
        sd: σ_n at ρ_s.
        start_effect: ln ρ_s from full starts minus that from empty ones. Its interval should hold
            zero; if it lies above, the burn-in was too short.
    """

    overlap: Estimate
    mean: Estimate
    sd: Estimate
    start_effect: Estimate


def similarity_threshold(
    model: Competitors,
    *,
    replicates: int,
    burn_in: float,
    duration: float,
    interval: float,
    seed: int,
    workers: int | None = None,
) -> Threshold:
    """Find ρ_s roughly by bisection, then precisely by regression around that value.

    Each replicate is one run at each of three overlaps, and alternate replicates start empty.
    Over so narrow a range the logarithm of the number absent is linear in ln ρ. Intervals are by
    jackknife over the replicates, which are independent of the bisection.
    """
    replicates = checks.whole("replicates", replicates, least=4)
    observe = partial(_observe, model, seed, burn_in, interval)
    low, high = np.log(_PILOT_RANGE)
    for _ in range(_PILOT_STEPS):
        middle = (low + high) / 2
        pilots = [(middle, -1, duration / 4), (middle, -2, duration / 4)]
        absent = np.mean([each[0] for each in run_all(observe, pilots, workers=workers)])
        low, high = (low, middle) if absent > 1 else (middle, high)

    design = (low + high) / 2 + _DESIGN
    tasks = [
        (point, replicate, duration) for replicate, point in product(range(replicates), design)
    ]
    runs = np.reshape(list(run_all(observe, tasks, workers=workers)), (replicates, len(design), 3))

    def fitted(rows: Floats, quantity: int) -> float:
        logs = np.log(np.maximum(rows.mean(axis=0), interval / duration / replicates))
        slopes, levels = np.polyfit(design, logs, 1)
        root = -levels[0] / slopes[0]
        return float(levels[quantity] + slopes[quantity] * root if quantity else root)

    def estimate(rows: Floats, quantity: int) -> Estimate:
        return estimates.jackknife(partial(fitted, quantity=quantity), rows)

    overlap, mean, variance = (estimate(runs, quantity) for quantity in range(3))
    if not abs(overlap.value - design[1]) < 1:
        raise InputError(
            f"no overlap between {_PILOT_RANGE[0]:g} and {_PILOT_RANGE[1]:g} was found at which "
            "one species is absent on average: there is none, or the runs are too short"
        )
    effect = estimate(runs[::2], 0) - estimate(runs[1::2], 0)
    return Threshold(_exp(overlap), _exp(mean), _exp(variance * 0.5), effect)


def _observe(
    model: Competitors, seed: int, burn_in: float, interval: float, task: tuple[float, int, float]
) -> tuple[float, float, float]:
    log_overlap, replicate, duration = task
    found = census(
        replace(model, overlap=np.exp(log_overlap)).community(),
        burn_in=burn_in,
        duration=duration,
        interval=interval,
        empty=replicate % 2 == 1,
        rng=stream(seed, "threshold", model.species, log_overlap, replicate),
    )
    return found.absent, found.counts.mean(), found.counts.var()


def _exp(estimate: Estimate) -> Estimate:
    return Estimate(
        *np.exp(np.minimum([estimate.value, estimate.low, estimate.high], 700)).tolist()
    )

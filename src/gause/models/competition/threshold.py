"""ρ_s for many species: the overlap at which, on average, one of them is absent."""

from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass, replace
from functools import partial

import numpy as np

from gause.core import checks, estimates
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.estimates import Estimate
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.models.competition.census import census
from gause.models.competition.symmetric import Competitors

_PILOT_GRID = np.log(0.8) * np.arange(42)  # ln ρ, from 1 down to 10⁻⁴
_DESIGN = (-0.1, 0.0, 0.1)  # ln ρ around the pilot's estimate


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
    runs: int,
    burn_in: float,
    duration: float,
    interval: float,
    seed: int,
    workers: int | None = None,
) -> Threshold:
    """Find ρ_s roughly by a pilot, then precisely by regression around that value.

    The runs take turns at three overlaps, and at starting full or empty. Over so narrow a range
    the logarithm of the number absent is linear in ln ρ. Intervals are by jackknife over the
    runs, which are independent of the pilot.
    """
    checks.whole("runs", runs, least=12)
    centre = _pilot(partial(_observe, model, seed, burn_in / 3, burn_in / 3, interval), workers)
    tasks = [(centre + _DESIGN[run % 3], run) for run in range(runs)]
    observe = partial(_observe, model, seed, burn_in, duration, interval)
    # Columns: 1, ln ρ − centre, ±½ for a full or empty start, absent, ⟨n⟩, σ_n².
    labels = [(1, point - centre, 0.5 - run % 2) for point, run in tasks]
    table = np.hstack([labels, list(run_all(observe, tasks, workers=workers))])

    def root(rows: Floats) -> float:
        level, slope = _log_linear(rows[:, :2], rows[:, 3])
        return -level / slope

    def at_root(column: int, rows: Floats) -> float:
        return float(_log_linear(rows[:, :2], rows[:, column]) @ (1, root(rows)))

    def start_effect(rows: Floats) -> float:
        _, slope, start = _log_linear(rows[:, :3], rows[:, 3])
        return -start / slope

    if not abs(root(table)) < 0.5:
        raise InputError(
            "the runs are too short to place the threshold: lengthen burn_in and duration"
        )
    return Threshold(
        overlap=_exp(estimates.jackknife(lambda rows: centre + root(rows), table)),
        mean=_exp(estimates.jackknife(partial(at_root, 4), table)),
        sd=_exp(estimates.jackknife(partial(at_root, 5), table) * 0.5),
        start_effect=estimates.jackknife(start_effect, table),
    )


def _pilot(observe: Callable[[tuple[float, int]], Sequence[float]], workers: int | None) -> float:
    """ln ρ_s, roughly. Coming from large overlaps is cheap, since those leave few individuals."""
    absent: list[float] = []
    for pair in _PILOT_GRID.reshape(-1, 2):
        tasks = [(point, -2) for point in pair]
        absent += [each[0] for each in run_all(observe, tasks, workers=workers)]
        if min(absent) <= 1:
            break
    first = int(np.argmax(np.array(absent) <= 1))
    if first == 0:
        raise InputError("no overlap between 0.0001 and 1 leaves one species absent on average")
    # Square roots, because a short run may well see no absence at all.
    bracket = [first, first - 1]
    return float(np.interp(1, np.sqrt(absent)[bracket], _PILOT_GRID[bracket]))


def _log_linear(design: Floats, values: Floats) -> Floats:
    """Poisson regression, which unlike a fit to logarithms is unbiased for noisy counts."""
    coefficients = np.eye(design.shape[1])[0] * np.log(values.mean() + 1e-12)
    for _ in range(30):
        fitted = np.exp(design @ coefficients)
        coefficients += np.linalg.lstsq(design.T * fitted @ design, design.T @ (values - fitted))[0]
    return coefficients


def _observe(
    model: Competitors,
    seed: int,
    burn_in: float,
    duration: float,
    interval: float,
    task: tuple[float, int],
) -> tuple[float, float, float]:
    log_overlap, run = task
    found = census(
        replace(model, overlap=np.exp(log_overlap)).community(),
        burn_in=burn_in,
        duration=duration,
        interval=interval,
        empty=run % 2 == 1,
        rng=stream(seed, "threshold", model.species, log_overlap, run),
    )
    return found.absent, found.counts.mean(), found.counts.var()


def _exp(estimate: Estimate) -> Estimate:
    return Estimate(*np.exp(np.minimum(astuple(estimate), 700)).tolist())

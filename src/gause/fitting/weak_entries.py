"""The rates of which the counts say little, and the culture that would say most about them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.fitting.design import Series
from gause.fitting.free_runs import forecasts
from gause.fitting.inference import Inference
from gause.fitting.information import information
from gause.fitting.memory import Memory
from gause.fitting.program import Program

_NEAR_THE_PRIOR = 0.7  # the ratio of the standard deviations
_HALF_NORMAL = np.sqrt(1 - 2 / np.pi)  # its standard deviation
_RARE = 0.05  # of the usual density
_MOST_CANDIDATES = 100


def weak_entries(inference: Inference) -> NDArray[np.bool_]:
    """In the table of rates: those whose spread is near the prior's."""
    rates = inference.posterior.layout.rates
    spreads = inference.values.std(axis=0)[rates]
    return np.isnan(inference.design.known) & (
        spreads > _NEAR_THE_PRIOR * _prior_spreads(inference)
    )


def best_culture(inference: Inference, weak: NDArray[np.bool_]) -> Floats | None:
    """The start that would most reduce the weak entries' variance, as shares of usual densities.

    Each candidate is counted like the series with most samples, and goes as the mean fit says.
    This is Bayesian A-optimal design, with the posterior taken as normal.
    """
    design, layout = inference.design, inference.posterior.layout
    typical = inference.values.mean(axis=0)
    times = max((each.times for each in design.series), key=len)[:50]
    weights = np.ravel(weak / _prior_spreads(inference) ** 2)
    best, greatest = None, 0.0
    for start in islice(_candidates(weak[:, : design.size + 1]), _MOST_CANDIDATES):
        counts = np.tile(start * inference.units.sizes, (len(times), 1))
        trial = replace(design, series=(Series("", times, counts, counts),))
        (moments,) = forecasts(inference, trial, [times], typical[None])
        if not np.all(np.abs(logs := moments[0, :, :, 0]) < 30):
            continue
        counts[:, start > 0] = np.exp(logs)
        program = Program.of(trial, inference.step)
        fisher = information(program, layout, typical, Memory.for_program(program))
        places = np.flatnonzero(np.diag(fisher))
        before = np.atleast_2d(np.cov(inference.values[:, places].T))
        after = np.linalg.solve(
            np.eye(len(places)) + before @ fisher[np.ix_(places, places)], before
        )
        # By the count, so that a culture of all does not win merely by its size.
        if (gain := weights[places] @ np.diag(before - after) / np.sum(start > 0)) > greatest:
            best, greatest = start, gain
    return best


def _prior_spreads(inference: Inference) -> Floats:
    prior, spreads = inference.posterior.prior, np.ones(inference.posterior.layout.size)
    spreads[prior.free] = prior.scale * prior.spread * np.where(prior.sign, _HALF_NORMAL, 1)
    return spreads[inference.posterior.layout.rates]


def _candidates(weak: NDArray[np.bool_]) -> Iterator[Floats]:
    """All that are concerned, from rarity; and for each entry, the affected invading the source."""
    size = len(weak)
    if weak.any():
        yield np.where(weak.any(axis=1) | weak[:, :size].any(axis=0), _RARE, 0)
    for affected, source in np.argwhere(weak):
        start = 1.0 * (np.arange(size) == source)
        start[affected] = _RARE
        yield start

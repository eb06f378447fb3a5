"""Single events by Gillespie's direct method, for states in which a leap would hold only a few."""

import numpy as np

from gause.compiler.jit import inline
from gause.engines.leaping.state import Rates, Scratch, State


@inline
def take_events(
    rates: Rates,
    state: State,
    work: Scratch,
    time: float,
    end: float,
    most: int,
    rng: np.random.Generator,
) -> tuple[float, int, bool]:
    """Go on from the rates that `control.survey` left in `work`, to `end` or for `most` events.

    It also stops when a species is lost for the first time, and says whether one was. The rates
    are kept by increments, whose rounding the next survey clears.
    """
    counts, births, deaths, sums = state.counts, work.births, work.deaths, work.first
    for event in range(most):
        total = 0.0
        for i in range(len(counts)):
            total += rates.immigration[i] + counts[i] * (births[i] + deaths[i])
            sums[i] = total
        if total <= 0:
            return end, event, False
        time += rng.standard_exponential() / total
        if time > end:
            return end, event, False
        target, moved = rng.random() * total, 0
        for i in range(len(counts) - 1):
            moved += sums[i] <= target
        change = -1 if sums[moved] - target <= counts[moved] * deaths[moved] else 1
        counts[moved] += change
        if len(state.lowest) and (counts[moved] < state.lowest[moved] or counts[moved] == 0):
            state.lowest[moved] = counts[moved]
        if counts[moved] == 0:
            first = state.extinction_times[moved] == np.inf
            if first:
                state.extinction_times[moved] = time
            return time, event + 1, first
        for i in range(len(counts)):
            births[i] += change * rates.benefit[moved, i]
            deaths[i] += change * rates.harm[moved, i]
    return time, most, False

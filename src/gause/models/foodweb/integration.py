"""The next extinction after an invasion, by numerical integration."""

import numpy as np

from gause.compiler.jit import inline, kernel
from gause.core.checks import Floats
from gause.engines.runge_kutta import STAGES, interpolate, local_error, next_step, try_step
from gause.models.foodweb.levels import SLACK, Invaded, slope, weakest

TOLERANCE = 1e-8  # relative, on each density in each step
MAX_STEPS = 200_000  # a doomed level that has not crossed by then rests within rounding of n_c


@kernel
def integrate(web: Invaded, state: Floats, doomed: int, until: float) -> tuple[int, float]:
    """Move `state` to the first fall of a `doomed` level through the threshold, or to `until`.

    Returns that level, or 0, and the time taken.
    """
    stages, end = np.empty((STAGES, len(state))), np.empty(len(state))
    floor, time = web.rates.threshold * (1 - SLACK), 0.0
    step = 0.1 / web.rates.resource  # the resource is the fastest
    slope(web, state, stages, 0)
    for _ in range(MAX_STEPS):
        step = min(step, until - time)
        if step <= 0:
            break
        try_step(slope, web, state, step, stages, end)
        error = _error(state, end, stages, step, web.rates.threshold)
        if error <= 1:
            fallen, share = _first_crossing(web, state, end, stages, step, doomed, floor)
            for i in range(len(state)):
                state[i] = interpolate(state, end, stages, i, step, share) if fallen else end[i]
                stages[0, i] = stages[STAGES - 1, i]
            time += share * step
            if fallen:
                return fallen, time
        step = next_step(step, error)
    return 0, time


@inline
def _error(start: Floats, end: Floats, stages: Floats, step: float, threshold: float) -> float:
    squares = 0.0
    for i in range(len(start)):
        scale = TOLERANCE * max(start[i], abs(end[i]), 1e-30 * threshold)
        squares += (local_error(stages, i, step) / scale) ** 2
    return np.sqrt(squares / len(start))


@inline
def _first_crossing(
    web: Invaded, start: Floats, end: Floats, stages: Floats, step: float, doomed: int, floor: float
) -> tuple[int, float]:
    """The level that falls first within the step, or 0, and at what share of the step."""
    fallen, earliest = 0, 1.0
    for level in range(1, len(start) - 1):
        i = weakest(web, start, level)
        if doomed >> level & 1 and end[i] < floor:
            share = crossing(start, end, stages, i, step, floor)
            if share <= earliest:
                fallen, earliest = level, share
    return fallen, earliest


@inline
def crossing(
    start: Floats, end: Floats, stages: Floats, i: int, step: float, floor: float
) -> float:
    """The share of the step at which entry `i` falls through the `floor`.

    A straight line across the last bracket errs by the square of its width, or about 10⁻¹⁰.
    """
    low, high, above, below = 0.0, 1.0, start[i], end[i]
    for _ in range(14):
        middle = (low + high) / 2
        value = interpolate(start, end, stages, i, step, middle)
        if value < floor:
            high, below = middle, value
        else:
            low, above = middle, value
    return low + (high - low) * (above - floor) / (above - below) if above > floor else low

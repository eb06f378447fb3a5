"""Dormand & Prince's Runge–Kutta pair of orders 5 and 4, for compiled callers.

SciPy has the same method, but its Python loop costs more than these small systems do. Callers keep
their own loop, because each has its own events and its own measure of error.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from gause.compiler.jit import inline, template
from gause.core.checks import Floats

STAGES = 7
WEIGHTS = np.array(
    [
        [1 / 5, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    ]
)
ERROR_WEIGHTS = np.array(
    [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40]
)
_DENSE = np.array(
    [
        -12715105075 / 11282082432,
        0,
        87487479700 / 32700410799,
        -10690763975 / 1880347072,
        701980252875 / 199316789632,
        -1453857185 / 822651844,
        69997945 / 29380423,
    ]
)


@template
def try_step(
    slope: Callable[..., None], model: Any, start: Floats, step: float, stages: Floats, end: Floats
) -> None:
    """Put the state one `step` on in `end`.

    `slope(model, state, stages, row)` writes the derivative into a row of `stages`. Row 0 must hold
    it at `start`. The last row is left with it at `end`, ready for the next step.
    """
    # Written out, so that each combination compiles to one loop with constant weights.
    _combine(start, step, stages, 1, end)
    slope(model, end, stages, 1)
    _combine(start, step, stages, 2, end)
    slope(model, end, stages, 2)
    _combine(start, step, stages, 3, end)
    slope(model, end, stages, 3)
    _combine(start, step, stages, 4, end)
    slope(model, end, stages, 4)
    _combine(start, step, stages, 5, end)
    slope(model, end, stages, 5)
    _combine(start, step, stages, 6, end)
    slope(model, end, stages, 6)


@inline
def _combine(start: Floats, step: float, stages: Floats, row: int, end: Floats) -> None:
    for i in range(len(start)):
        change = WEIGHTS[row - 1, 0] * stages[0, i]
        for earlier in range(1, row):
            change += WEIGHTS[row - 1, earlier] * stages[earlier, i]
        end[i] = start[i] + step * change


@inline
def local_error(stages: Floats, i: int, step: float) -> float:
    """The gap between the two orders in component `i`."""
    gap = 0.0
    for row in range(STAGES):
        gap += ERROR_WEIGHTS[row] * stages[row, i]
    return abs(step * gap)


@inline
def next_step(step: float, error: float) -> float:
    """The step to try next, given this one's error in units of the tolerance (NaN if it failed)."""
    if error < (0.9 / 5) ** 5:
        return 5 * step
    return step * (max(0.2, 0.9 * error**-0.2) if error < np.inf else 0.2)


@inline
def interpolate(
    start: Floats, end: Floats, stages: Floats, i: int, step: float, share: float
) -> float:
    """Component `i` at a `share` of the step, to fourth order."""
    change, wiggle = end[i] - start[i], 0.0
    for row in range(STAGES):
        wiggle += step * _DENSE[row] * stages[row, i]
    early = step * stages[0, i] - change
    late = change - step * stages[STAGES - 1, i] - early
    return start[i] + share * (
        change + (1 - share) * (early + share * (late + (1 - share) * wiggle))
    )

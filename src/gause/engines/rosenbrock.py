"""RODAS, a Rosenbrock method of order 4 for stiff equations (Hairer & Wanner 1996, IV.7).

It is linearly implicit: a step factors one matrix and needs no iteration. Like
`gause.engines.runge_kutta`, it leaves the loop and the measure of error to its compiled callers.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from gause.compiler.jit import inline, template
from gause.core.checks import Floats, Ints
from gause.engines.linear_algebra import lu_factor, lu_solve

STAGES = 6
_GAMMA = 0.25
_LAST = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895]
# Row k weighs the stages so far in the point at which the next slope is taken; the last, the end.
_A = np.array(
    [
        [1.544, 0, 0, 0, 0, 0],
        [0.9466785280815826, 0.2557011698983284, 0, 0, 0, 0],
        [3.314825187068521, 2.896124015972201, 0.9986419139977817, 0, 0, 0],
        [*_LAST, 0, 0],
        [*_LAST, 1, 0],
        [*_LAST, 1, 1],
    ]
)
_C = np.array(
    [
        [0, 0, 0, 0, 0],
        [-5.6688, 0, 0, 0, 0],
        [-2.430093356833875, -0.2063599157091915, 0, 0, 0],
        [-0.1073529058151375, -9.594562251023355, -20.47028614809616, 0, 0],
        [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616, 0],
        [
            8.083246795921522,
            -7.981132988064893,
            -31.52159432874371,
            16.31930543123136,
            -6.058818238834054,
        ],
    ]
)
_DENSE = np.array(
    [
        [10.12623508344586, -0.6762803392801253],
        [-7.487995877610167, 6.087714651680015],
        [-34.80091861555747, 16.43084320892478],
        [-7.992771707568823, 24.76722511418386],
        [1.025137723295662, -6.594389125716872],
    ]
)


@template
def try_step(
    slope: Callable[..., None],
    model: Any,
    start: Floats,
    step: float,
    jacobian: Floats,
    pivots: Ints,
    stages: Floats,
    end: Floats,
) -> None:
    """Put the state one `step` on in `end`. The `jacobian` at `start` is overwritten.

    `slope(model, state, stages, row)` writes the derivative into a row of `stages`.
    """
    for i in range(len(start)):
        for j in range(len(start)):
            jacobian[i, j] = -jacobian[i, j]
        jacobian[i, i] += 1 / (_GAMMA * step)
        end[i] = start[i]
    lu_factor(jacobian, pivots)
    for row in range(STAGES):
        slope(model, end, stages, row)
        for i in range(len(start)):
            for earlier in range(row):
                stages[row, i] += _C[row, earlier] * stages[earlier, i] / step
        lu_solve(jacobian, pivots, stages, row)
        for i in range(len(start)):
            change = 0.0
            for earlier in range(row + 1):
                change += _A[row, earlier] * stages[earlier, i]
            end[i] = start[i] + change


@inline
def local_error(stages: Floats, i: int) -> float:
    """The gap to the embedded solution of order 3 in component `i`."""
    return abs(stages[STAGES - 1, i])


@inline
def interpolate(start: Floats, end: Floats, stages: Floats, i: int, share: float) -> float:
    """Component `i` at a `share` of the step, to third order."""
    bend = 0.0
    for row in range(STAGES - 1):
        bend += (_DENSE[row, 0] + share * _DENSE[row, 1]) * stages[row, i]
    return start[i] + share * (end[i] - start[i] + (1 - share) * bend)

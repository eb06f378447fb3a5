"""The compiled loop of the Lotka–Volterra ODE, which copes with stiffness.

It takes explicit Dormand–Prince steps or implicit Rosenbrock ones, whichever are cheaper. Now and
then it tries the other method, with a step long enough to halve the cost, and changes over if that
step is accurate. So stiffness is found by its price, and no eigenvalue is estimated.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import inline, kernel, routine, template
from gause.core.checks import Floats, Ints
from gause.engines import rosenbrock, runge_kutta
from gause.engines.stops import DIVERGED, FAILED, FINISHED, PAUSED

LOG_CEILING = 300.0  # above it, trial steps would overflow

_LOG_FLOOR = -600.0  # below it a species affects nobody, and subnormal products would be slow
_PROBE_AFTER = 40  # steps' worth of the dearer method
_WORK_PER_CALL = 2e7  # multiplications before returning to Python: some milliseconds


class Equations(NamedTuple):
    """dx/dt = inflow + x (growth + A x). The state is ln x where `logged`, and elsewhere x.

    Row j of `effects` is column j of A. `floors` are the absolute tolerances.
    """

    growth: Floats
    effects: Floats
    inflow: Floats
    logged: NDArray[np.bool_]
    floors: Floats
    tolerance: float


class Course(NamedTuple):
    """The state, and since they were last reset its extremes and the integral of each density."""

    state: Floats
    lowest: Floats
    highest: Floats
    integral: Floats


class Pace(NamedTuple):
    """What one call hands to the next. `work` counts in explicit steps."""

    step: float
    implicit: bool = False
    work: float = 0.0
    probed: float = 0.0


class _Trial(NamedTuple):
    """A step that has been computed, and may yet be refused."""

    start: Floats
    end: Floats
    stages: Floats
    length: float
    implicit: bool


@kernel
def advance(
    equations: Equations,
    course: Course,
    pace: Pace,
    time: float,
    times: Floats,
    samples: Floats,
    sampled: int,
    max_density: float,
) -> tuple[int, Pace, float, int]:
    """Move from `time` towards the last of `times`, putting the states at those in `samples`.

    Returns the status, the pace, the time reached, and how many samples there now are.
    """
    state, size = course.state, len(course.state)
    end, within = np.empty(size), np.empty(size)
    stages = np.empty((runge_kutta.STAGES, size))
    jacobian, pivots = np.empty((size, size)), np.empty(size, np.int64)
    step, implicit, work, probed = pace
    price = 2 + size / 12  # of an implicit step
    pause = work + _WORK_PER_CALL / (6 * size * (size + 20))
    status, has_slope = PAUSED, False
    while status == PAUSED and work < pause:
        probing = work - probed > _PROBE_AFTER * price
        stiff, length = implicit, step
        if probing:
            stiff, probed = not implicit, work
            length = 2 * step * price if stiff else 2 * step / price
        last = length >= times[-1] - time
        if last:
            length = times[-1] - time

        if stiff:
            _implicit_step(equations, state, length, jacobian, pivots, stages, end)
        else:
            if not has_slope:
                _slope(equations, state, stages, 0)
            _explicit_step(equations, state, length, stages, end)
        trial = _Trial(state, end, stages, length, stiff)
        work, has_slope = work + (price if stiff else 1), not stiff
        error = _error(equations, trial)
        if not error <= 1:
            if not probing:
                step = runge_kutta.next_step(length, error)
            if not step > 0:
                status = FAILED
            continue
        if not last:  # a step that was cut short says nothing of the next
            step, implicit = runge_kutta.next_step(length, error), stiff

        share, reached = 1.0, times[-1] if last else time + length
        if _total(equations, end) > max_density:
            share = _crossing(equations, trial, max_density, within)
            status, reached = DIVERGED, time + share * length
        elif last:
            status = FINISHED
        while sampled < len(times) and times[sampled] <= reached:
            part = (times[sampled] - time) / length if length else 1.0
            _interpolate(trial, part, samples[sampled])
            sampled += 1
        _move(equations, course, trial, share, within)
        time = reached
    return status, Pace(step, implicit, work, probed), time, sampled


@inline
def _density(equations: Equations, i: int, value: float) -> float:
    if not equations.logged[i]:
        return value
    return np.exp(min(value, LOG_CEILING)) if value > _LOG_FLOOR else 0.0


@inline
def _growth_rates(equations: Equations, state: Floats, rates: Floats) -> None:
    """Per capita. Column by column, so that vector instructions add in the same order."""
    for i in range(len(state)):
        rates[i] = equations.growth[i]
    for j in range(len(state)):
        density = _density(equations, j, state[j])
        if density != 0:
            for i in range(len(state)):
                rates[i] += equations.effects[j, i] * density


@template
def _slope(equations: Equations, state: Floats, stages: Floats, row: int) -> None:
    """Hands on the row itself, or numba would compile a version for each constant `row`."""
    _derivative(equations, state, stages[row])


@routine
def _derivative(equations: Equations, state: Floats, slope: Floats) -> None:
    _growth_rates(equations, state, slope)
    for i in range(len(state)):
        if not equations.logged[i]:
            slope[i] = equations.inflow[i] + state[i] * slope[i]


@routine
def _explicit_step(
    equations: Equations, state: Floats, length: float, stages: Floats, end: Floats
) -> None:
    runge_kutta.try_step(_slope, equations, state, length, stages, end)


@routine
def _implicit_step(
    equations: Equations,
    state: Floats,
    length: float,
    jacobian: Floats,
    pivots: Ints,
    stages: Floats,
    end: Floats,
) -> None:
    _growth_rates(equations, state, stages[0])
    for j in range(len(state)):
        derivative = _density(equations, j, state[j]) if equations.logged[j] else 1.0
        for i in range(len(state)):
            weight = 1.0 if equations.logged[i] else state[i]
            jacobian[i, j] = weight * equations.effects[j, i] * derivative
        if not equations.logged[j]:
            jacobian[j, j] += stages[0, j]
    rosenbrock.try_step(_slope, equations, state, length, jacobian, pivots, stages, end)


@inline
def _error(equations: Equations, trial: _Trial) -> float:
    """In units of the tolerance; NaN if the step failed."""
    worst = 0.0
    for i in range(len(trial.start)):
        if trial.implicit:
            gap = rosenbrock.local_error(trial.stages, i)
        else:
            gap = runge_kutta.local_error(trial.stages, i, trial.length)
        # A species that comes back from far below must arrive accurately, and one step of
        # a density that starts at zero cannot be accurate relative to that.
        before, after = abs(trial.start[i]), abs(trial.end[i])
        scale = min(before, after) if equations.logged[i] else max(before, after)
        error = gap / (equations.floors[i] + equations.tolerance * scale)
        if not error + after < np.inf:
            return np.nan
        worst = max(worst, error)
    return worst


@routine
def _interpolate(trial: _Trial, share: float, state: Floats) -> None:
    """Put in `state` that at a `share` of the step."""
    start, end, stages, length, implicit = trial
    for i in range(len(state)):
        if share >= 1:
            state[i] = end[i]
        elif implicit:
            state[i] = rosenbrock.interpolate(start, end, stages, i, share)
        else:
            state[i] = runge_kutta.interpolate(start, end, stages, i, length, share)


@inline
def _total(equations: Equations, state: Floats) -> float:
    total = 0.0
    for i in range(len(state)):
        total += _density(equations, i, state[i])
    return total


@inline
def _crossing(equations: Equations, trial: _Trial, max_density: float, within: Floats) -> float:
    """The share of the step after which the total is first above its limit, by bisection."""
    below, above = 0.0, 1.0
    for _ in range(50):
        middle = (below + above) / 2
        _interpolate(trial, middle, within)
        if _total(equations, within) > max_density:
            above = middle
        else:
            below = middle
    return above


@inline
def _move(
    equations: Equations, course: Course, trial: _Trial, share: float, within: Floats
) -> None:
    """Take a `share` of the step. The integrals are by the midpoint rule."""
    _interpolate(trial, share / 2, within)
    for i in range(len(within)):
        course.integral[i] += share * trial.length * _density(equations, i, within[i])
    _interpolate(trial, share, within)
    for i in range(len(within)):
        course.state[i] = within[i]
        course.lowest[i] = min(course.lowest[i], within[i])
        course.highest[i] = max(course.highest[i], within[i])
        trial.stages[0, i] = trial.stages[runge_kutta.STAGES - 1, i]

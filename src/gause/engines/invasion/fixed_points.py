"""Integrating the ODE to a fixed point in one compiled call, for assembly's many invasions."""

import numpy as np

from gause.compiler.jit import kernel
from gause.core.checks import Floats
from gause.engines import stepper
from gause.engines.linear_algebra import lu_factor, lu_solve
from gause.engines.stops import FAILED, FINISHED, PAUSED

_TOLERANCE = 1e-6  # only the end matters, and that is then solved for exactly
_NEAR = 1e-3
_MOST_STEPS = 20_000
_DOUBLINGS = 60


@kernel
def come_to_rest(matrix: Floats, growth: Floats, density: Floats, max_density: float) -> int:
    """Follow the species that are present in `density`, and leave their equilibrium in it.

    It is `FINISHED` once the orbit is near an equilibrium that the fading species cannot invade.
    The caller must check that this is stable. For any other status `density` is left as it was.
    """
    present = np.nonzero(density)[0]
    size, fastest = len(present), 0.0
    effects, rates, state = np.empty((size, size)), np.empty(size), np.empty(size)
    for i in range(size):
        rates[i], state[i] = growth[present[i]], np.log(density[present[i]])
        pace = abs(rates[i])
        for j in range(size):
            effects[j, i] = matrix[present[i], present[j]]
            pace += abs(effects[j, i]) * density[present[j]]
        fastest = max(fastest, pace)
    if fastest == 0:
        return FAILED
    floors, logged = np.full(size, _TOLERANCE), np.full(size, True)
    equations = stepper.Equations(rates, effects, np.zeros(size), logged, floors, _TOLERANCE)
    course = stepper.Course(state, np.zeros(size), np.zeros(size), np.zeros(size))
    progress = stepper.Pace(0.1 / fastest, False, 0.0, 0.0)
    times, samples, point = np.full(1, 32 / fastest), np.empty((1, size)), np.empty(size)

    for _ in range(_DOUBLINGS):
        status, time, sampled = PAUSED, 0.0, 0
        while status == PAUSED and progress.work < _MOST_STEPS:
            status, progress, time, sampled = stepper.advance(
                equations, course, progress, time, times, samples, sampled, max_density
            )
        if status != FINISHED:
            return status
        if _find_point(effects, rates, state, point):
            for i in range(size):
                density[present[i]] = point[i]
            return FINISHED
        times[0] *= 1.5
    return FAILED


@kernel
def _find_point(effects: Floats, growth: Floats, state: Floats, point: Floats) -> bool:
    """Whether the log densities `state` are near an equilibrium, which is then in `point`."""
    size = len(state)
    now, rates, terms = np.empty(size), np.empty(size), np.empty(size)
    for i in range(size):
        now[i] = np.exp(state[i])
    _growth_rates(effects, growth, now, rates, terms)
    members, count = np.empty(size, np.int64), 0
    for j in range(size):
        matters = rates[j] >= 0
        for i in range(size):
            matters |= abs(effects[j, i]) * now[j] > _NEAR * terms[i]
        # A rare member that has all but stopped changing is no fading species.
        if matters or rates[j] > -1e-3 * _NEAR * terms[j]:
            if abs(rates[j]) > 10 * _NEAR * terms[j]:
                return False
            members[count], count = j, count + 1

    block, ratios = np.empty((count, count)), np.empty((1, count))
    for row in range(count):
        for column in range(count):
            block[row, column] = effects[members[column], members[row]] * now[members[column]]
        ratios[0, row] = -growth[members[row]]
    pivots = np.empty(count, np.int64)
    lu_factor(block, pivots)
    lu_solve(block, pivots, ratios, 0)
    point[:] = 0
    for row in range(count):
        if not abs(ratios[0, row] - 1) < 10 * _NEAR:
            return False
        point[members[row]] = ratios[0, row] * now[members[row]]
    _growth_rates(effects, growth, point, rates, terms)
    for i in range(size):  # noqa: SIM110, numba compiles no generator
        if point[i] == 0 and rates[i] >= -1e-9 * terms[i]:
            return False
    return True


@kernel
def _growth_rates(
    effects: Floats, growth: Floats, density: Floats, rates: Floats, terms: Floats
) -> None:
    """Each per-capita rate, and the summed sizes of its terms."""
    for i in range(len(density)):
        rates[i], terms[i] = growth[i], abs(growth[i])
    for j in range(len(density)):
        for i in range(len(density)):
            rates[i] += effects[j, i] * density[j]
            terms[i] += abs(effects[j, i]) * density[j]

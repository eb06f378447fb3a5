"""The ODE of many draws at once, by Taylor series.

The equations are quadratic, so each further coefficient of the solution costs one product with the
matrix and no exponential. A high order then allows steps many times longer than Runge–Kutta's. The
step is chosen from the last two coefficients (Jorba & Zou 2005), relative to each species' own
density. An orbit that is stiff, or leaves the range of floats, is left to `gause.engines.ode`.
"""

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import inline, kernel
from gause.core.checks import Floats
from gause.engines.ode import TOLERANCE

_ORDER = 14
_MOST_STEPS = 1000
_LEAST_DENSITY = 1e-200


def integrate_draws(
    matrices: Floats, growth: Floats, start: Floats, times: Floats, max_density: float
) -> tuple[Floats, NDArray[np.bool_]]:
    """Densities as draws × times × species, and which draws were done. There is no immigration."""
    density = np.empty((len(matrices), len(times), len(start)))
    done = np.empty(len(matrices), bool)
    effects = np.array(matrices.transpose(0, 2, 1), float, order="C")
    growth, start, times = (np.array(each, float, order="C") for each in (growth, start, times))
    _integrate_all(effects, growth, start, times, float(max_density), density, done)
    return density, done


@kernel
def _integrate_all(
    effects: Floats,
    growth: Floats,
    start: Floats,
    times: Floats,
    max_density: float,
    density: Floats,
    done: NDArray[np.bool_],
) -> None:
    series, rates = np.empty((_ORDER + 1, len(start))), np.empty((_ORDER, len(start)))
    state = np.empty(len(start))
    for draw in range(len(done)):
        done[draw], time, sampled = False, 0.0, 0
        for i in range(len(start)):
            series[0, i] = start[i]
        for _ in range(_MOST_STEPS):
            _expand(effects[draw], growth[draw], series, rates)
            step = _step(series)
            while sampled < len(times) and times[sampled] - time <= step:
                _evaluate(series, times[sampled] - time, density[draw, sampled])
                sampled += 1
            step = min(step, times[-1] - time)
            _evaluate(series, step, state)
            time += step
            total, in_range = 0.0, True
            for i in range(len(state)):
                series[0, i], total = state[i], total + state[i]
                in_range &= start[i] == 0 or state[i] > _LEAST_DENSITY
            if not (in_range and total <= max_density):
                break
            if sampled == len(times):
                done[draw] = True
                break


@inline
def _expand(effects: Floats, growth: Floats, series: Floats, rates: Floats) -> None:
    """From row 0 of `series`, the coefficients of x, and those of its per-capita `rates`."""
    size = len(growth)
    for order in range(_ORDER):
        rate, following = rates[order], series[order + 1]
        for i in range(size):
            rate[i], following[i] = growth[i] if order == 0 else 0.0, 0.0
        # Four columns at a time, which spares three of every four writes.
        for j in range(0, size - 3, 4):
            a, b, c, d = (
                series[order, j],
                series[order, j + 1],
                series[order, j + 2],
                series[order, j + 3],
            )
            for i in range(size):
                rate[i] += (a * effects[j, i] + b * effects[j + 1, i]) + (
                    c * effects[j + 2, i] + d * effects[j + 3, i]
                )
        for j in range(size - size % 4, size):
            a = series[order, j]
            for i in range(size):
                rate[i] += a * effects[j, i]
        for k in range(order + 1):
            for i in range(size):
                following[i] += series[k, i] * rates[order - k, i]
        for i in range(size):
            following[i] *= 1 / (order + 1)


@inline
def _step(series: Floats) -> float:
    step = np.inf
    for order in (_ORDER - 1, _ORDER):
        largest = 0.0
        for i in range(series.shape[1]):
            if series[0, i] > 0:
                largest = max(largest, abs(series[order, i]) / series[0, i])
        # A coefficient may be zero because it underflowed.
        step = min(step, (TOLERANCE / max(largest, 1e-100)) ** (1 / order))
    return step


@inline
def _evaluate(series: Floats, elapsed: float, state: Floats) -> None:
    for i in range(len(state)):
        state[i] = series[_ORDER, i]
    for order in range(_ORDER - 1, -1, -1):
        for i in range(len(state)):
            state[i] = state[i] * elapsed + series[order, i]

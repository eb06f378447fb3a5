"""The ODE of many draws at once, by Taylor series.

The equations are quadratic, so each further coefficient of the solution costs one product with the
matrix and no exponential. A high order then allows steps many times longer than Runge–Kutta's. The
step is chosen from the last two coefficients (Jorba & Zou 2005), relative to each species' own
density. An orbit that is stiff, or leaves the range of floats, is left to `gause.engines.ode`.

The species lie side by side in SIMD vectors, and the last vector is filled with absent ones.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import inline, kernel, routine
from gause.compiler.vectors import LANES, larger, load, spread, store, zeros
from gause.core.checks import Floats
from gause.engines.ode import TOLERANCE

_ORDER = 14
_MOST_STEPS = 1000
_WORK_TO_REST = 2 * 10**7  # of an orbit, in pairs of species times steps: about 10 ms
_LEAST_DENSITY = 1e-200
_SUNK, _RISEN = 1e-150, 1e-100  # see `follow_to_rest`
_FADED, _BALANCED = 1e-7, 1e-8
_LOOKS = 8  # at the lowest densities, in each step


class _Work(NamedTuple):
    """Of one draw. Each row is whole vectors."""

    effects: Floats  # row j is column j of the matrix
    growth: Floats
    series: Floats  # the coefficients of x, from order 0
    rates: Floats  # those of its growth rates per individual
    state: Floats  # the series' value at some time


def integrate_draws(
    matrices: Floats, growth: Floats, start: Floats, times: Floats, max_density: float
) -> tuple[Floats, NDArray[np.bool_]]:
    """Densities as draws × times × species, and which draws were done. There is no immigration."""
    density = np.empty((len(matrices), len(times), len(start)))
    done = np.zeros(len(matrices), bool)
    matrices, growth, start, times = _plain(matrices, growth, start, times)
    work = _work(len(start))
    _integrate_all(matrices, growth, start, times, float(max_density), work, density, done)
    return density, done


def follow_to_rest(
    matrices: Floats, growth: Floats, starts: Floats, watch: Floats
) -> tuple[Floats, Floats, NDArray[np.bool_]]:
    """Follow each draw until every species' growth is balanced, or it has all but died out.

    The units must make the fastest growth, and each species' strongest effect, about 1. A species
    that sinks below the range of floats is held up, and an orbit fails if it then rises far.

    Returns:
        The last densities; the lowest until the draw's time `watch`; and which came to rest.
    """
    matrices, growth, watch = _plain(matrices, growth, watch)
    ends, lowest, rested = np.array(starts), np.array(starts), np.zeros(len(starts), bool)
    _rest_all(matrices, growth, watch, _work(starts.shape[1]), ends, lowest, rested)
    return ends, lowest, rested


def _plain(*arrays: Floats) -> list[Floats]:
    """Of the one type for which the kernels are compiled."""
    return [np.require(each, float, ["C_CONTIGUOUS", "WRITEABLE"]) for each in arrays]


def _work(size: int) -> _Work:
    vectors = -(-size // LANES)
    rows = size, 1, _ORDER + 1, _ORDER, 1
    return _Work(*(zeros(count, vectors) for count in rows))


@kernel
def _integrate_all(
    matrices: Floats,
    growth: Floats,
    start: Floats,
    times: Floats,
    max_density: float,
    work: _Work,
    density: Floats,
    done: NDArray[np.bool_],
) -> None:
    for draw in range(len(done)):
        time, sampled = 0.0, 0
        _begin(work, matrices[draw], growth[draw], start)
        for _ in range(_MOST_STEPS):
            step = _expand(work)
            while sampled < len(times) and times[sampled] - time <= step:
                _evaluate(work, times[sampled] - time)
                for i in range(len(start)):
                    density[draw, sampled, i] = work.state[0, i]
                sampled += 1
            step = min(step, times[-1] - time)
            _evaluate(work, step)
            time += step
            total, in_range = 0.0, True
            for i in range(len(start)):
                work.series[0, i] = x = work.state[0, i]
                total += x
                in_range &= start[i] == 0 or x > _LEAST_DENSITY
            if not (in_range and total <= max_density):
                break
            if sampled == len(times):
                done[draw] = True
                break


@kernel
def _rest_all(
    matrices: Floats,
    growth: Floats,
    watch: Floats,
    work: _Work,
    ends: Floats,
    lowest: Floats,
    rested: NDArray[np.bool_],
) -> None:
    sunk = np.empty(ends.shape[1], np.bool_)
    for draw in range(len(rested)):
        x, left, sound = ends[draw], watch[draw], True
        _begin(work, matrices[draw], growth[draw], x)
        sunk.fill(False)
        for _ in range(_MOST_STEPS + _WORK_TO_REST // (len(x) ** 2 + 500)):
            step = _expand(work)
            if _at_rest(work, len(x)):
                rested[draw] = True
                break
            for look in range(_LOOKS if left > 0 else 0):
                _evaluate(work, min(step, left) * (look + 1) / _LOOKS)
                for i in range(len(x)):
                    lowest[draw, i] = min(lowest[draw, i], work.state[0, i])
            _evaluate(work, step)
            left -= step
            for i in range(len(x)):
                if x[i] > 0:
                    sunk[i] |= work.state[0, i] < _SUNK
                    sound &= 0 < work.state[0, i] < (_RISEN if sunk[i] else 1 / _FADED)
                    work.series[0, i] = x[i] = max(work.state[0, i], _SUNK)
            if not sound:
                break


@inline
def _at_rest(work: _Work, size: int) -> bool:
    for i in range(size):
        x, rate = work.series[0, i], work.rates[0, i]
        if not (x == 0 or abs(rate) < _BALANCED or (x < _FADED and rate < 0)):
            return False
    return True


@inline
def _begin(work: _Work, matrix: Floats, growth: Floats, start: Floats) -> None:
    for i in range(work.series.shape[1]):
        work.series[0, i] = start[i] if i < len(start) else 0.0
    for i in range(len(start)):
        work.growth[0, i] = growth[i]
        for j in range(len(start)):
            work.effects[j, i] = matrix[i, j]


@routine
def _expand(work: _Work) -> float:
    """From row 0 of the series, all the others. Returns the step that they allow."""
    series, rates, vectors = work.series, work.rates, work.series.shape[1] // LANES
    for order in range(_ORDER):
        _multiply(work, order)
        for v in range(vectors):
            change = spread(0.0)
            for k in range(order + 1):
                earlier = load(series, (order - k) * vectors + v)
                change = change + earlier * load(rates, k * vectors + v)
            store(series, (order + 1) * vectors + v, change * (1 / (order + 1)))
    return _step(work)


@inline
def _multiply(work: _Work, order: int) -> None:
    """The matrix times one coefficient of x. Four vectors at a time, so that no sum waits."""
    effects, x, vectors = work.effects, work.series[order], work.series.shape[1] // LANES
    first, row = 0, order * vectors
    while first + 4 <= vectors:
        a = b = c = d = spread(0.0)
        for j in range(len(effects)):
            k = j * vectors + first
            a, b = a + load(effects, k) * x[j], b + load(effects, k + 1) * x[j]
            c, d = c + load(effects, k + 2) * x[j], d + load(effects, k + 3) * x[j]
        store(work.rates, row + first, a)
        store(work.rates, row + first + 1, b)
        store(work.rates, row + first + 2, c)
        store(work.rates, row + first + 3, d)
        first += 4
    for v in range(first, vectors):
        a = spread(0.0)
        for j in range(len(effects)):
            a = a + load(effects, j * vectors + v) * x[j]
        store(work.rates, row + v, a)
    for v in range(vectors if order == 0 else 0):
        store(work.rates, v, load(work.rates, v) + load(work.growth, v))


@inline
def _step(work: _Work) -> float:
    step, series, vectors = np.inf, work.series, work.series.shape[1] // LANES
    for order in (_ORDER - 1, _ORDER):
        # A coefficient may be zero because it underflowed. An absent species gives NaN.
        largest = spread(1e-100)
        for v in range(vectors):
            share = load(series, order * vectors + v) / load(series, v)
            largest = larger(larger(largest, share), share * -1.0)
        store(work.state, 0, largest)
        worst = 0.0
        for lane in range(LANES):
            worst = max(worst, work.state[0, lane])
        step = min(step, (TOLERANCE / worst) ** (1 / order))
    return step


@inline
def _evaluate(work: _Work, elapsed: float) -> None:
    """Put the series' value in `state`."""
    vectors = work.series.shape[1] // LANES
    for v in range(vectors):
        value = load(work.series, _ORDER * vectors + v)
        for order in range(_ORDER - 1, -1, -1):
            value = value * elapsed + load(work.series, order * vectors + v)
        store(work.state, v, value)

"""Detecting cycles, chaos and heteroclinic cycles from the ranges in doubling windows."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.stability import leading_rate
from gause.engines.longrun.points import growth_rates, solve_near
from gause.engines.ode import Window

_DEEP = 100.0  # a fall by this in ln x is no longer part of any ordinary cycle
_COMMON = 7.0  # within this of its own highest ln x, a species is back
_STILL = 1e-6  # a change in ln x that may be the integrator's
_FEWEST_STEPS = 5000  # in a window: some dozens of cycles
_RELAXATIONS = 30.0


def is_heteroclinic(windows: Sequence[Window]) -> bool:
    """Whether species keep coming back from ever greater depths, and no other is on its way in.

    At such depths the motion of ln x is piecewise linear and has no scale, so turns that have
    deepened again and again go on deepening. The time averages then never converge.
    """
    present = windows[-1].highest > -np.inf
    lows, highs = (
        np.array([getattr(window, side)[present] for window in windows])
        for side in ("lowest", "highest")
    )
    peaks = highs.max(axis=0)
    back = highs > peaks - _COMMON
    cycling = [
        returns
        for i in range(len(peaks))
        if (returns := _deepening_returns(peaks[i] - lows[:, i], back[:, i]))
    ]
    if len(cycling) < 2:
        return False
    turn = max(returns[0] for returns in cycling)
    lately, before = highs[turn + 1 :].max(axis=0), highs[: turn + 1].max(axis=0)
    return bool(np.all(lately < before + _COMMON))


def _deepening_returns(depths: Floats, back: np.ndarray) -> list[int]:
    """The last four windows in which a species was back from a new record depth, if there are four.

    A trough that spans two windows may count twice, so those are at least two turns.
    """
    returns, record = [], _DEEP
    deepest = np.maximum.accumulate(depths)
    for window in np.flatnonzero(back[1:]) + 1:
        if deepest[window - 1] > record:
            returns.append(int(window))
            record = 1.4 * deepest[window - 1]
    return returns[-4:] if len(returns) >= 4 else []


def steady_species(community: Community, windows: Sequence[Window]) -> NDArray[np.bool_] | None:
    """Those that keep their range, if they oscillate and all others sink steadily."""
    if len(windows) < 3 or windows[-1].steps < _FEWEST_STEPS:
        return None
    present = windows[-1].highest > -np.inf
    lows, highs = (
        np.array([getattr(window, side)[present] for window in windows[-3:]])
        for side in ("lowest", "highest")
    )
    sinking = _sinks(lows) & _sinks(highs) & (community.immigration[present] == 0)
    ranges = highs[-1] - lows[-1]
    steady = np.maximum(np.ptp(lows, axis=0), np.ptp(highs, axis=0)) < 0.15 * ranges + _STILL
    if not np.all(sinking | steady) or not np.any(ranges[~sinking] > 100 * _STILL):
        return None
    staying = present.copy()
    staying[present] = ~sinking
    return staying


def may_be_a_spiral(rate: float, window: Window) -> bool:
    """One that winds in or out at a very slow `rate` also keeps its range for a long time."""
    return 0 < abs(rate) * window.span < _RELAXATIONS


def lasting_average(community: Community, windows: Sequence[Window]) -> Floats | None:
    """The time averages, if the ODE is on a cycle or a chaotic attractor; otherwise None.

    Averaged along the orbit, the growth rate of a species that persists is zero, so without
    immigration the averages are an equilibrium. There every other species must decline.
    """
    if (staying := steady_species(community, windows)) is None:
        return None
    last, present = windows[-1], windows[-1].highest > -np.inf
    average = last.mean * staying
    centre = solve_near(community, average, staying, patient=True)
    if not community.immigration.any():
        if centre is None or np.abs(centre[staying] / average[staying] - 1).max() > 0.1:
            return None
        average = centre
    if np.any(growth_rates(community, average)[present & ~staying] >= 0):
        return None
    rate = 0.0 if centre is None else leading_rate(community, centre, staying)
    return None if may_be_a_spiral(rate, last) else average


def _sinks(levels: Floats) -> np.ndarray:
    """Over three windows, each twice as long as the last, a steady fall doubles too."""
    first, second = levels[0] - levels[1], levels[1] - levels[2]
    return (first > 100 * _STILL) & (second > 1.5 * first)

"""The symmetric web, compiled: all species of a level eat all of the level below.

Arrays are indexed by level, with the resource at 0 (occupancy 1) and zeros above the top.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import inline
from gause.core.checks import Floats, Ints

Indices: TypeAlias = NDArray[np.int32]

# A density at the threshold is viable. Exact ties are common, so rounding must not decide them.
SLACK = 1e-10


class Rates(NamedTuple):
    resource: float
    gain: float
    damage: float
    overlap: float
    mortality: float
    threshold: float


class Invaded(NamedTuple):
    """A community during an invasion.

    The state has one density for each level's residents, and last that of the invader.
    """

    rates: Rates
    occupancy: Ints  # the invader included
    invader: Ints  # one entry: its level, or 0 if it is gone or alone on its level


@inline
def top_level(occupancy: Ints) -> int:
    top = 0
    while occupancy[top + 1] > 0:
        top += 1
    return top


@inline
def solve_levels(rates: Rates, occupancy: Ints, density: Floats, sweep: Floats) -> int:
    """Put the equilibrium of eq. 13 in `density`. Returns a bit for each doomed level.

    A level is doomed if that density is below the threshold, and a community viable if none is.
    """
    top = top_level(occupancy)
    # The totals obey P^ℓ = density[ℓ] − sweep[ℓ] P^(ℓ+1).
    density[0], sweep[0] = rates.resource, rates.damage
    for level in range(1, top + 1):
        crowding = rates.overlap + (1 - rates.overlap) / occupancy[level]
        inverse = 1 / (crowding + rates.gain * sweep[level - 1])
        density[level] = (rates.gain * density[level - 1] - rates.mortality) * inverse
        sweep[level] = rates.damage * inverse
    doomed, total = 0, 0.0
    for level in range(top, -1, -1):
        total = density[level] - sweep[level] * total
        density[level] = total / occupancy[level]
        if level > 0 and density[level] < rates.threshold * (1 - SLACK):
            doomed |= 1 << level
    return doomed


@inline
def slope(web: Invaded, state: Floats, out: Floats, row: int) -> None:
    """Write the derivative of the state (eq. 12) into a row of `out`."""
    rates, last = web.rates, len(state) - 1
    below, here, above = state[0], _total(web, state, 1), 0.0
    out[row, 0] = state[0] * (rates.resource - state[0] - rates.damage * here)
    out[row, last] = 0.0
    for level in range(1, last):
        above = _total(web, state, level + 1) if level + 1 < last else 0.0
        shared = rates.gain * below - rates.overlap * here - rates.damage * above - rates.mortality
        out[row, level] = state[level] * (shared - (1 - rates.overlap) * state[level])
        if level == web.invader[0]:
            out[row, last] = state[last] * (shared - (1 - rates.overlap) * state[last])
        below, here = here, above


@inline
def weakest(web: Invaded, state: Floats, level: int) -> int:
    """Where the level's rarest species is in the state. An invader stays below the residents."""
    return len(state) - 1 if level == web.invader[0] else level


@inline
def _total(web: Invaded, state: Floats, level: int) -> float:
    total = web.occupancy[level] * state[level]
    return total + state[-1] - state[level] if level == web.invader[0] else total

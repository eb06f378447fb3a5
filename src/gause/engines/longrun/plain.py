"""A cheap test for the plain end of many draws: rest at a clearly stable equilibrium.

The orbit, and two from right beside its start, must come to rest at one stable equilibrium, which
no other species of the start can invade. Any other draw is left to `follow` and `separatrix`.
"""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.engines.longrun.separatrix import nudged
from gause.engines.taylor import follow_to_rest

MOST_SPECIES = 100  # with more, an orbit that never rests would waste too long
_CLEAR = 1e-6  # of the rates that it is made of: a rate that is surely not zero
_NEAR, _FADED = 1e-3, 1e-7


class Rests(NamedTuple):
    """The first axis is the draw. All else is meaningless where an end was not `found`.

    Attributes:
        density: The equilibrium.
        stable: Whether it also repels the species that were absent from the start.
        lowest: Each species' least density on the way.
        recovery: The residents' resilience and reactivity; NaN if there are none.
    """

    found: NDArray[np.bool_]
    density: Floats
    stable: NDArray[np.bool_]
    lowest: Floats
    recovery: Floats

    @classmethod
    def none(cls, draws: int, size: int) -> Self:
        flags, densities = np.zeros((2, draws), bool), np.zeros((2, draws, size))
        return cls(flags[0], densities[0], flags[1], densities[1], np.full((draws, 2), np.nan))


def plain_rests(matrices: Floats, growth: Floats, start: Floats, watch: float = np.inf) -> Rests:
    """From the densities `start`, without immigration. `lowest` is that until the time `watch`."""
    # Units as in `natural_units`. The smallest float keeps a rate of zero from dividing.
    speed = np.abs(growth).max(axis=1) + 1e-300
    with np.errstate(all="ignore"):
        strongest = np.abs(matrices).max(axis=1)
        units = np.where(strongest > 0, speed[:, None] / strongest, 1)
        scaled = matrices * (units / speed[:, None])[:, None], growth / speed[:, None]
        ends, lowest, found = follow_to_rest(*scaled, start / units, watch * speed)

        rates = scaled[1] + np.einsum("dij,dj->di", scaled[0], ends)
        kept = found[:, None] & (start > 0) & ((ends >= _FADED) | (rates >= 0))
        point, recovery, returns = _equilibria(*scaled, kept, units)
        rates = scaled[1] + np.einsum("dij,dj->di", scaled[0], point)
        terms = np.abs(scaled[1]) + np.einsum("dij,dj->di", np.abs(scaled[0]), point)
        decided = np.where(start > 0, -rates, np.abs(rates)) > _CLEAR * terms
        found &= returns & np.all(kept | decided, axis=1) & _is_at(ends, point)
        for tilt in np.exp(nudged(np.zeros(len(start)))):
            own = [each[found] for each in (*scaled, start * tilt / units, 0 * speed)]
            beside, _, rested = follow_to_rest(*own)
            found[found] = rested & _is_at(beside, point[found])
        stable = np.all(kept | (rates < 0), axis=1)
        return Rests(found, point * units, stable, lowest * units, recovery * speed[:, None])


def _is_at(density: Floats, point: Floats) -> NDArray[np.bool_]:
    return np.all(np.abs(density - point) < np.where(point > 0, _NEAR * point, _FADED), axis=1)


def _equilibria(
    matrices: Floats, growth: Floats, kept: NDArray[np.bool_], units: Floats
) -> tuple[Floats, Floats, NDArray[np.bool_]]:
    """Of the species `kept`: the point, the recovery, and whether it is feasible and stable.

    Draws with equally many species are solved together. Reactivity is in the user's `units`.
    """
    point, recovery = np.zeros(kept.shape), np.full((len(kept), 2), np.nan)
    richness = kept.sum(axis=1)
    returns = richness == 0
    for count in np.unique(richness[richness > 0]):
        draws = np.flatnonzero(richness == count)[:, None]
        species = np.nonzero(kept[draws[:, 0]])[1].reshape(-1, count)
        blocks = matrices[draws[:, None], species[:, :, None], species[:, None]]
        regular = np.linalg.slogdet(blocks)[1] > -20 * count
        draws, species, blocks = draws[regular], species[regular], blocks[regular]
        x = np.linalg.solve(blocks, -growth[draws, species][..., None])
        jacobians, own = x * blocks, units[draws, species]
        eigenvalues = np.linalg.eigvals(jacobians)
        resilience = -eigenvalues.real.max(axis=1)
        jacobians *= own[:, :, None] / own[:, None]
        reactivity = np.linalg.eigvalsh(jacobians + jacobians.transpose(0, 2, 1))[:, -1] / 2
        point[draws, species] = x[..., 0]
        recovery[draws[:, 0]] = np.column_stack([resilience, reactivity])
        clear = resilience > _CLEAR * np.abs(eigenvalues).max(axis=1)
        returns[draws[:, 0]] = clear & np.all(x > 0, axis=(1, 2))
    return point, recovery, returns

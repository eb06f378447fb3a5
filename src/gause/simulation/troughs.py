"""Species whose density falls below one individual. No real population would come back."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.wording import listed, named
from gause.engines.events import Event, stretches
from gause.engines.forced import cycles
from gause.engines.piecewise import orbits

_MOST_STEPS = 20_000  # in each stretch


def troughs(community: Community, start: Floats, events: Sequence[Event], until: float) -> Floats:
    """`below_one`, along the ODE until that time."""
    if any(event.repeat for event in events):
        run = cycles.start(community, start, events)
        run.advance(np.array([until]))
        fewest = run.ledger.lowest[0] / community.volume
        with np.errstate(divide="ignore"):  # none at all is no trough: an event made it so
            return below_one(community, np.log(np.where(fewest > 0, fewest, np.inf)), np.log(start))
    lowest, given = np.full((2, community.size), np.inf)
    with np.errstate(divide="ignore"):
        given[start > 0] = np.log(start[start > 0])
    for stretch, orbit in orbits(stretches(community, events, until), start):
        new = orbit.present & (given == np.inf)
        given[new] = orbit.logs[new]
        window = orbit.observe(stretch.end - stretch.start, _MOST_STEPS)
        lowest = np.minimum(lowest, np.where(orbit.present, window.lowest, np.inf))
    return below_one(community, lowest, given)


def below_one(community: Community, lowest: Floats, given: Floats) -> Floats:
    """ln of each species' fewest individuals, if they are under one; otherwise NaN.

    `lowest` and `given` are ln of its least and its first density. A founder must also have halved.
    An immigrant comes back by itself, so it has no trough.
    """
    fewest = lowest + np.log(community.volume)
    fell = (fewest < 0) & (lowest < given - np.log(2)) & (community.immigration == 0)
    return np.where(fell, fewest, np.nan)


def comeback_warnings(community: Community, fewest: Floats, back: NDArray[np.bool_]) -> list[str]:
    """Of the species that have a trough and are `back` in the end."""
    returning = np.flatnonzero(back & ~np.isnan(fewest))
    if not len(returning):
        return []
    exponent = float(fewest[returning].min() / np.log(10))
    least = f"{10**exponent:.1g}" if exponent > -300 else f"1e{exponent:.0f}"
    return [
        f"the deterministic model takes {listed(named(community.species, returning))} below one "
        f"individual, down to {least} at volume {community.volume:g}, and brings "
        f"{'it' if len(returning) == 1 else 'them'} back. A real population would most likely be "
        "lost"
    ]

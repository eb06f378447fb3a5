"""Detecting communities whose mean time to a first extinction is infinite."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import breadth_first_order, connected_components

from gause.core.community import Community


def mortal(community: Community) -> NDArray[np.bool_]:
    """Which species can die while all are present."""
    return (community.death > 0) | community.harm.any(axis=1)


def endless(community: Community) -> str | None:
    """Why the mean time is infinite from any start with all species, if that can be shown.

    For one species the tests are complete. For several they are only sufficient.
    """
    if not mortal(community).any():
        return "no species can die"
    if community.size == 1 and _drifts_without_limit(community):
        return f"nothing limits the growth of {community.species[0]}"
    if np.all(_outgrowing(community) | ~mortal(community)):
        return "every species that can die can also grow without bound"
    if group := _exploding(community):
        names = " and ".join(community.species[i] for i in group)
        return f"{names} can grow without bound before any species is lost"
    return None


def _drifts_without_limit(community: Community) -> bool:
    """Whether crowding has no net effect, and the time spent at n falls no faster than 1/n.

    If benefit and harm are both D, that time goes as n to the power growth / D − 2.
    """
    benefit, harm = community.benefit[0, 0], community.harm[0, 0]
    return bool(benefit == harm and community.growth[0] >= harm)


def _outgrowing(community: Community) -> NDArray[np.bool_]:
    """Species that multiply unharmed, and those that they lift and no other species holds down."""
    net = community.benefit - community.harm
    free = ~_held_down(community).any(axis=1)
    rising = (community.growth > 0) & ~community.harm.any(axis=1)
    for _ in range(community.size):
        lifted = free & ~rising & np.any(net[:, rising] > 0, axis=1)
        if not lifted.any():
            break
        rising |= lifted
    return rising


def _held_down(community: Community) -> NDArray[np.bool_]:
    """Whether the row's species is harmed by the column's, another, and not helped more."""
    harms = (community.harm > 0) & (community.benefit <= community.harm)
    np.fill_diagonal(harms, False)
    return harms


def _exploding(community: Community) -> list[int]:
    """Species whose help to each other outweighs their crowding, and whose rise harms no other.

    They reach infinity in a finite time, which the others have a chance to survive.
    """
    net, harms = community.benefit - community.harm, _held_down(community)
    count, labels = connected_components(net > 0, connection="strong")
    for label in range(count):
        group = np.flatnonzero(labels == label)
        if harms[:, group].any():
            continue
        block = net[np.ix_(group, group)]
        if np.linalg.eigvals(block).real.max() > 1e-12 * np.abs(block).max():
            lifted = breadth_first_order(community.benefit.T > 0, group[0])[0]
            if not harms[:, lifted].any():
                return group.tolist()
    return []

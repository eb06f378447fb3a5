"""Rescaling densities to a community's own units, so that no verdict depends on a user's."""

import numpy as np

from gause.core.checks import Floats
from gause.core.community import Community


def natural_units(community: Community, density: Floats) -> Floats:
    """For each species, about the density at which its strongest effect rivals the fastest growth.

    One that affects none keeps its `density` as its unit. They are powers of two, to round nothing.
    """
    sizes = np.abs(community.matrix)
    strongest = sizes.max(axis=0)
    fastest = np.abs(community.growth).max() or (sizes @ density).max() or 1.0
    inert = np.maximum(density, community.immigration / community.volume / fastest)
    units = np.divide(fastest, strongest, out=inert, where=strongest > 0)
    return np.ldexp(1.0, np.clip(np.frexp(units)[1] - 1, -300, 300))


def in_units(community: Community, units: Floats) -> Community:
    """The community whose densities are those of `community` over `units`."""
    return Community(
        community.species,
        immigration=community.immigration / units,
        birth=community.birth,
        death=community.death,
        benefit=community.benefit * units,
        harm=community.harm * units,
        volume=community.volume,
    )

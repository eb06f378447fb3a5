"""Whether all species coexist from any start, as far as the invasion graph can say."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.stability import NEUTRAL, is_stable
from gause.engines.invasion.graph import InvasionGraph, invasion_graph
from gause.engines.invasion.subcommunities import Subcommunities, subcommunities
from gause.engines.longrun.lyapunov import is_diagonally_stable


@dataclass(frozen=True)
class Analysis:
    """A pool's subcommunities and what follows from them.

    Attributes:
        found: The subcommunities.
        graph: None if they are too many.
        stable: For each of `found.uninvadable`, whether it is linearly stable.
        bounded: Whether densities are proved to stay bounded.
        averaged: Whether invaders of a cycle are known to grow as they would at its equilibrium,
            or no cycle is suspected.
    """

    found: Subcommunities
    graph: InvasionGraph | None
    stable: list[bool]
    bounded: bool
    averaged: bool = True

    @property
    def obstacles(self) -> list[str]:
        """Which of the theory's conditions are not known to hold."""
        met = {
            "too many communities": self.graph is not None,
            "cycles": self.graph is None or not self.graph.cycles,
            "unbounded growth": self.bounded,
            "oscillating residents": self.averaged,
            "zero rates": not self.found.tied,
            "singular blocks": not self.found.singular,
        }
        return [name for name, holds in met.items() if not holds]

    @property
    def permanent(self) -> bool | None:
        """None if the theory cannot decide.

        The whole needs an equilibrium of its own, and no smaller community may repel all invaders.
        That is also enough if the graph is acyclic and densities stay bounded.
        """
        present = self.found.present[self.found.uninvadable]
        rates = self.found.rates[self.found.uninvadable]
        whole = present.all(axis=1)
        repelling = np.all(present | (rates < 0), axis=1) & ~whole
        if repelling.any() or not (whole.any() or self.found.singular):
            return False
        return None if self.obstacles else True


def analyse(community: Community, *, all_or_none: bool = False) -> Analysis:
    """`all_or_none` refuses a pool whose graph is too large."""
    found = subcommunities(community, all_or_none=all_or_none)
    stable = [is_stable(community, found.density[place]) for place in found.uninvadable]
    graph = invasion_graph(found) if found.complete else None
    return Analysis(found, graph, stable, is_bounded(community))


def is_bounded(community: Community) -> bool:
    """Whether one of three sufficient conditions shows that no orbit grows without bound."""
    matrix, limited = community.matrix, np.diag(community.matrix) < 0
    if limited.all():
        # Without its harmful interactions the community would grow more, and even that is stable.
        helpful = np.where(np.eye(community.size), matrix, np.maximum(matrix, 0))
        gain = np.linalg.eigvals(helpful / -np.diag(matrix)).real.max()
        if gain < -NEUTRAL or is_diagonally_stable(matrix):
            return True
    mortal = (np.diag(matrix) == 0) & (community.growth < 0)
    return bool(np.all(limited | mortal)) and _no_pair_gains(matrix)


def _no_pair_gains(matrix: Floats) -> bool:
    """Whether biomass can be weighed so that no consumer gains more than its resource loses."""
    gainers, losers = np.nonzero((matrix > 0) & ~np.eye(len(matrix), dtype=bool))
    if not len(gainers):
        return True
    if np.any(matrix[losers, gainers] >= 0):
        return False
    # In logarithms, d_i A_ij ≤ −d_j A_ji is linear.
    differences = np.eye(len(matrix))[gainers] - np.eye(len(matrix))[losers]
    limits = np.log(-matrix[losers, gainers] / matrix[gainers, losers])
    return bool(linprog(np.zeros(len(matrix)), differences, limits, bounds=(None, None)).success)

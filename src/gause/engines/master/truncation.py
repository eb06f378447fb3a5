"""Which states to keep, and how much probability lies beyond them."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
from scipy.special import logsumexp

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError, TooLargeError
from gause.engines.equilibria import all_equilibria
from gause.engines.master.lattice import Caps, Lattice

_LONGEST_CHAIN = 2**23


def require_stationary_law(community: Community) -> None:
    """Refuse a community that dies out for good, or that can grow for ever."""
    arrives = community.immigration > 0
    if not arrives.any():
        raise InputError(
            "without immigration the community dies out sooner or later, so it has no stationary "
            "distribution: set immigration above 0, or use `gause simulate`"
        )
    own = np.diag(community.harm)
    for i in np.flatnonzero(community.death + own + community.harm @ arrives == 0):
        raise InputError(
            f"{community.species[i]} never dies, so there is no stationary distribution"
        )
    for group in _groups(np.flatnonzero(arrives)):
        block = community.matrix[np.ix_(group, group)]
        regular = np.linalg.det(block) != 0
        mutualists = regular and np.all(np.linalg.solve(block, np.ones(len(group))) > 0)
        unchecked = len(group) == 1 and community.growth[group[0]] >= 0
        if mutualists or (unchecked and np.all(community.matrix[group[0], arrives] >= 0)):
            names = " and ".join(community.species[i] for i in group)
            raise InputError(
                f"{names} can grow without bound, so there is no stationary distribution"
            )


def first_caps(community: Community, tolerance: float) -> Caps:
    """Caps that should leave out less than `tolerance`. Species that never arrive get 0.

    Among competitors that is a guarantee. A group's total N gains at most Σm + N max b, and loses
    at least N min d + N² min xᵀDx over all shares x. So it lies stochastically below the chain
    with those rates, whose tail is known. Other communities start from a box around all their
    equilibria, which `widen` then corrects.
    """
    arriving = np.flatnonzero(community.immigration)
    caps: Caps = {(i,): 0 for i in range(community.size)}
    limited = (np.diag(community.harm) > 0) | (community.growth < 0)
    if community.benefit.any() or not limited[arriving].all():
        points = [each.density for each in all_equilibria(community) if each.feasible]
        greatest = np.max(points, axis=0) * community.volume
        return caps | {
            (i,): int(greatest[i] + 6 * np.sqrt(greatest[i]) + 16) for i in arriving.tolist()
        }
    groups = list(_groups(arriving))
    for group in groups:
        birth, death = community.birth[group].max(), community.death[group].min()
        harm = _least_harm(community.harm[np.ix_(group, group)])
        inflow = community.immigration[group].sum()
        if cap := _chain_cap(inflow, birth, death, harm, tolerance / len(groups)):
            caps[tuple(group)] = cap
        elif len(group) == 1:
            raise TooLargeError(f"one species alone has more than {_LONGEST_CHAIN:,} states")
    return caps


def widen(caps: Caps, leaking: Ints) -> Caps:
    """Raise by a third every cap that concerns one of the `leaking` species."""
    return {
        group: cap + cap // 3 + 4 if set(group) & set(leaking) else cap
        for group, cap in caps.items()
    }


def cut_mass(community: Community, caps: Caps, lattice: Lattice, mass: Floats) -> Floats:
    """Estimate the probability beyond the caps, by the species whose births were dropped.

    From each state on the edge it continues outwards as if births and deaths of that species
    balanced step by step. That is exact for one species, and close wherever the cut is small.
    """
    cut = np.zeros(community.size)
    for i in np.flatnonzero(community.immigration).tolist():
        edge = lattice.at_cap(caps, i) & (mass > 0)
        states, weight = lattice.states[edge], mass[edge]
        while weight.sum() > 1e-6 * cut[i] and cut[i] < 1e6:
            births = community.rates(states)[0][:, i]
            states[:, i] += 1
            weight = weight * births / np.maximum(community.rates(states)[1][:, i], 1e-6 * births)
            cut[i] += weight.sum()
    return cut / (1 + cut.sum())


def _groups(species: Ints) -> Iterator[list[int]]:
    for size in range(1, len(species) + 1):
        yield from map(list, combinations(species.tolist(), size))


def _least_harm(harm: Floats) -> float:
    """The minimum of xᵀDx over shares x. It is at a stationary point of some face."""
    least, symmetric = np.inf, (harm + harm.T) / 2
    for face in _groups(np.arange(len(harm))):
        block = symmetric[np.ix_(face, face)]
        x = np.linalg.lstsq(block, np.ones(len(face)))[0]
        if np.all(x >= 0):
            least = min(least, x @ block @ x / x.sum() ** 2 if x.any() else 0.0)
    return float(least)


def _chain_cap(inflow: float, birth: float, death: float, harm: float, tail: float) -> int | None:
    """The least N above which a one-species chain has less than `tail`; None if it is too far."""
    if not harm and birth >= death:
        return None
    for length in 2 ** np.arange(8, _LONGEST_CHAIN.bit_length(), 3):
        n = np.arange(1.0, length)
        logs = np.cumsum(np.r_[0, np.log((inflow + birth * (n - 1)) / (n * (death + harm * n)))])
        weights = np.exp(logs - logsumexp(logs))
        if logs[-1] < logs[-2] and weights[-1] * length < 1e-3 * tail:
            return max(1, int(np.argmax(np.cumsum(weights[::-1])[::-1] < tail)) - 1)
    return None

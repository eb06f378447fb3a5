"""A community's equilibria: all of them, or the one at which its ODE settles."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines.longrun.follow import follow
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.longrun.points import is_stable
from gause.engines.longrun.sides import with_sides

__all__ = ["Candidate", "Equilibrium", "Outcome", "all_equilibria", "is_stable", "settle"]


def settle(community: Community, initial: ArrayLike) -> Equilibrium:
    """Follow the ODE from the densities `initial`, and say what becomes of it."""
    start = checks.array("initial", initial, (community.size,), least=0)
    return with_sides(community, start, follow(community, start))


@dataclass(frozen=True)
class Candidate:
    """The point at which the species `present` balance. It is feasible if all are positive."""

    present: tuple[int, ...]
    density: Floats
    eigenvalues: np.ndarray
    feasible: bool
    stable: bool


def all_equilibria(community: Community) -> list[Candidate]:
    """The equilibrium of every subset of species that has a unique one, without immigration."""
    checks.whole("the number of species", community.size, most=16)
    found = []
    for mask in product((False, True), repeat=community.size):
        present, density = np.flatnonzero(mask), np.zeros(community.size)
        block = community.matrix[np.ix_(present, present)]
        if len(present) and np.linalg.matrix_rank(block) < len(present):
            continue
        density[present] = np.linalg.solve(block, -community.growth[present])
        eigenvalues = np.linalg.eigvals(community.jacobian(density))
        feasible, stable = bool(np.all(density[present] > 0)), is_stable(community, density)
        found.append(Candidate(tuple(present.tolist()), density, eigenvalues, feasible, stable))
    return found

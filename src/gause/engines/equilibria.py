"""A community's equilibria: all of them, or the one at which its ODE settles."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.stability import is_stable
from gause.engines.longrun.follow import Flow, follow
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.longrun.points import has_full_rank
from gause.engines.longrun.separatrix import with_sides

__all__ = ["Candidate", "Equilibrium", "Outcome", "all_equilibria", "is_stable", "settle"]


def settle(community: Community, initial: ArrayLike, *, logs: Floats | None = None) -> Equilibrium:
    """Follow the ODE from the densities `initial`, and say what becomes of it.

    To continue an `Orbit`, pass its `logs` too: they hold densities too small for a float.
    """
    start = checks.array("initial", initial, (community.size,), least=0)
    if logs is None:
        with np.errstate(divide="ignore"):
            logs = np.log(start)
    return with_sides(Flow(community), logs, follow(community, start, logs))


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
        if not has_full_rank(block):
            continue
        density[present] = np.linalg.solve(block, -community.growth[present])
        eigenvalues = np.linalg.eigvals(community.jacobian(density))
        feasible, stable = bool(np.all(density[present] > 0)), is_stable(community, density)
        found.append(Candidate(tuple(present.tolist()), density, eigenvalues, feasible, stable))
    return found

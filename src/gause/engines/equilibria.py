"""A community's equilibria: all of them, or the one at which its ODE settles."""

from dataclasses import dataclass
from enum import StrEnum
from itertools import product

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines.ode import Orbit

_DOUBLINGS = 40
_MAX_EVALUATIONS = 60_000  # an orbit that needs more is oscillating
_NEUTRAL = 1e-9  # eigenvalues below this share of the fastest count as zero


class Outcome(StrEnum):
    SETTLED = "settled"
    OSCILLATING = "oscillating"  # a cycle or chaos
    DIVERGED = "diverged"


@dataclass(frozen=True)
class Equilibrium:
    """The end of an orbit.

    Attributes:
        density: The equilibrium; a late time average if the orbit oscillates; the last state if
            it diverged.
        stable: Whether every small disturbance dies away, the arrival of an absent species too.
        outcome: Which of the three it is.
        time: How long the orbit was followed.
    """

    density: Floats
    stable: bool
    outcome: Outcome
    time: float


def settle(community: Community, initial: ArrayLike) -> Equilibrium:
    """Follow the ODE from the densities `initial` until it rests, then solve for that point."""
    orbit = Orbit(community, initial)
    span, average = 16 / orbit.fastest_rate, orbit.density
    for _ in range(_DOUBLINGS):
        density = orbit.advance(orbit.time + span * np.arange(1, 1025) / 1024)
        if orbit.diverged:
            return Equilibrium(orbit.density, False, Outcome.DIVERGED, float(orbit.time))
        if (found := _resting_point(community, orbit)) is not None:
            return Equilibrium(*found, Outcome.SETTLED, float(orbit.time))
        span, average = 2 * span, density.mean(axis=0)
        if orbit.evaluations > _MAX_EVALUATIONS:
            break
    return Equilibrium(average, False, Outcome.OSCILLATING, float(orbit.time))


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


def is_stable(community: Community, density: Floats) -> bool:
    """Whether all eigenvalues of the Jacobian at `density` have a negative real part."""
    eigenvalues = np.linalg.eigvals(community.jacobian(density))
    return bool(eigenvalues.real.max() < -_NEUTRAL * np.abs(eigenvalues).max())


def _resting_point(community: Community, orbit: Orbit) -> tuple[Floats, bool] | None:
    """The equilibrium that the orbit has reached, and its stability, if it has reached one."""
    density, matrix = orbit.density, community.matrix
    scale = np.abs(community.growth).max() or orbit.fastest_rate
    negligible = density * np.abs(matrix).max(axis=0) < 1e-7 * scale
    fading = negligible & (community.growth + matrix @ density < 0) & (community.immigration == 0)
    for support in (orbit.present & ~fading, orbit.present):
        point = _solve(community, density * support, support)
        if point is None:
            continue
        invasion = (community.growth + matrix @ point)[orbit.present & ~support]
        distance = np.abs(point[support] / density[support] - 1).max(initial=0)
        stable = is_stable(community, point)
        # An orbit may pass close to an unstable point and leave again, so it must sit right on it.
        if np.all(invasion <= _NEUTRAL * scale) and distance < (1e-5 if stable else 1e-9):
            return point, stable
    return None


def _solve(community: Community, density: Floats, support: NDArray[np.bool_]) -> Floats | None:
    """Newton's method on the per-capita rates of `support`. None unless it stays near its start."""
    point, x = density.copy(), density[support]
    if not support.any():
        return point
    if np.any(x <= 0):
        return None
    growth, matrix = community.growth[support], community.matrix[np.ix_(support, support)]
    inflow = community.immigration[support] / community.volume
    for _ in range(4):
        residual = inflow / x + growth + matrix @ x
        # Least squares, because a neutral community has a whole plane of equilibria.
        step = np.linalg.lstsq(matrix * x - np.diag(inflow / x), -residual, rcond=1e-13)[0]
        if np.abs(step).max() > 0.5:
            return None
        x = x * (1 + step)
    point[support] = x
    terms = inflow / x + np.abs(growth) + np.abs(matrix) @ x
    return point if np.all(np.abs(inflow / x + growth + matrix @ x) <= 1e-10 * terms) else None

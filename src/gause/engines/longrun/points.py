"""Fixed points: Newton's method, and whether an orbit has converged to one."""

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.stability import NEUTRAL
from gause.engines.longrun.outcome import Dynamics

_NEGLIGIBLE = 1e-7  # of the growth rates: the effect of a species that no longer matters


def growth_rates(community: Community, density: Floats) -> Floats:
    """Per capita, and exactly 0 where the terms cancel to rounding."""
    rates = community.growth + community.matrix @ density
    terms = np.abs(community.growth) + np.abs(community.matrix) @ density
    return np.where(np.abs(rates) > NEUTRAL * terms, rates, 0)


def has_full_rank(matrix: Floats) -> bool:
    """With columns and then rows scaled to 1, so that neither units nor slow species matter."""
    for axis in (0, 1):
        largest = np.abs(matrix).max(axis=axis, keepdims=True, initial=0)
        matrix = matrix / np.where(largest > 0, largest, 1)
    return not len(matrix) or bool(np.linalg.matrix_rank(matrix) == len(matrix))


def resting_point(
    dynamics: Dynamics, density: Floats, present: NDArray[np.bool_], fastest: float
) -> Floats | None:
    """The equilibrium that an orbit of the species `present` has reached, if it has reached one.

    `fastest` is its fastest rate, which sets the scale if no species has a growth rate.
    """
    community = dynamics.community
    matrix, scale = community.matrix, np.abs(community.growth).max() or fastest
    negligible = density * np.abs(matrix).max(axis=0) < _NEGLIGIBLE * scale
    fading = negligible & (community.growth + matrix @ density < 0) & (community.immigration == 0)
    for support in (present & ~fading, present):
        point = solve_near(community, density * support, support)
        if point is None or np.any(growth_rates(community, point)[present & ~support] > 0):
            continue
        distance = np.abs(point[support] / density[support] - 1).max(initial=0)
        # An orbit may pass close to an unstable point and leave again, so it must sit right on it.
        if distance < 1e-9 or (distance < 1e-5 and dynamics.leading_rate(point, present) < 0):
            return point
    return None


def solve_near(
    community: Community, density: Floats, support: NDArray[np.bool_], *, patient: bool = False
) -> Floats | None:
    """Newton's method on the per-capita rates of `support`, from `density`; None if it fails.

    Unless it is `patient`, it gives up as soon as a step shows that the start was far off.
    """
    point, x = density * support, density[support]
    if not support.any():
        return point
    if np.any(x <= 0):
        return None
    growth, matrix = community.growth[support], community.matrix[np.ix_(support, support)]
    inflow = community.immigration[support] / community.volume
    for _ in range(60 if patient else 5):
        residual = inflow / x + growth + matrix @ x
        terms = inflow / x + np.abs(growth) + np.abs(matrix) @ x
        rows = np.where(terms > 0, terms, 1)
        derivative = (matrix * x - np.diag(inflow / x)) / rows[:, None]
        # Least squares, because a neutral community has a whole plane of equilibria.
        step = np.linalg.lstsq(derivative, -residual / rows, rcond=1e-13)[0]
        if np.abs(step).max() > 0.5 and not patient:
            return None
        x = x * (1 + np.clip(step, -0.9, 9))
        if np.abs(step).max() < 1e-7:
            break
    point[support] = x
    balanced = np.all(np.abs(inflow / x + growth + matrix @ x) <= 1e-10 * terms)
    return point if balanced and np.abs(step).max() < 1e-3 else None

"""The one test of linear stability. It depends on no units, and allows for slow species."""

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.core.community import Community

NEUTRAL = 1e-9  # a rate counts as zero below this share of the terms that it is made of
_ROUNDING = 1e-15  # of the largest eigenvalue: what LAPACK cannot resolve


def is_stable(community: Community, density: Floats) -> bool:
    """Whether all eigenvalues of the Jacobian at `density` have a negative real part."""
    return leading_rate(community, density, np.ones(community.size, bool)) < 0


def leading_rate(community: Community, density: Floats, among: NDArray[np.bool_]) -> float:
    """How fast the worst disturbance of the species `among` grows; exactly 0 if it is neutral."""
    block = np.ix_(among, among)
    jacobian = community.jacobian(density)[block]
    eigenvalues = np.linalg.eigvals(jacobian)
    rate = float(eigenvalues.real.max(initial=-np.inf))
    if abs(rate) > NEUTRAL * np.abs(eigenvalues).max(initial=0):
        return rate

    from scipy.sparse.csgraph import connected_components  # slow to import, and seldom needed

    sizes = np.abs(community.matrix)
    terms = (np.diag(np.abs(community.growth) + sizes @ density) + density[:, None] * sizes)[block]
    count, labels = connected_components(jacobian != 0, connection="strong")
    parts = (np.ix_(labels == label, labels == label) for label in range(count))
    return max(_resolved_rate(jacobian[part], terms[part]) for part in parts)


def leading_map_rate(jacobian: Floats) -> float:
    """The same in discrete time: ln of the spectral radius, and exactly 0 if that is neutral."""
    radius = np.abs(np.linalg.eigvals(jacobian)).max(initial=0)
    if abs(radius - 1) <= NEUTRAL:
        return 0.0
    return float(np.log(radius)) if radius else -np.inf


def _resolved_rate(jacobian: Floats, terms: Floats) -> float:
    """The largest real part, where each is judged by its componentwise condition number.

    That is |y|ᵀ T |x| / |yᴴ x|, for the left and right eigenvectors y and x and the sizes T of the
    Jacobian's `terms`. So a slow species' eigenvalue is compared with that species' own rates.
    """
    from scipy.linalg import eig

    eigenvalues, left, right = eig(jacobian, left=True)
    with np.errstate(divide="ignore", invalid="ignore"):
        overlap = np.abs((left.conj() * right).sum(axis=0))
        condition = (np.abs(left) * (terms @ np.abs(right))).sum(axis=0) / overlap
    floor = _ROUNDING * len(jacobian) * np.abs(eigenvalues).max()
    doubt = np.maximum(NEUTRAL * np.fmin(condition, np.diag(terms).max()), floor)
    return float(np.where(np.abs(eigenvalues.real) > doubt, eigenvalues.real, 0).max())

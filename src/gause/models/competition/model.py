"""The competition model, and ways to choose its overlaps and immigration."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community, species_names
from gause.core.errors import InputError


def competition_community(
    species: int | Iterable[object],
    *,
    birth: ArrayLike,
    death: ArrayLike,
    immigration: ArrayLike = 0.0,
    capacity: ArrayLike,
    overlap: ArrayLike = 0.0,
) -> Community:
    """Births r⁺ n_i + μ and deaths r⁻ n_i + (r⁺ − r⁻) n_i Σ_j ρ_ij n_j / K_i.

    Args:
        species: The names, or how many there are: S.
        birth: r⁺.
        death: r⁻.
        immigration: μ, individuals per unit of time.
        capacity: K; infinite for a species that feels no competition.
        overlap: ρ for all pairs, or a matrix with 1 on its diagonal.
    """
    names = species_names(species)
    shape = (len(names),)
    birth = checks.array("birth", birth, shape, least=0)
    death = checks.array("death", death, shape, least=0)
    capacity = checks.array("capacity", capacity, shape, above=0, infinite=True)
    if np.any((birth <= death) & np.isfinite(capacity)):
        raise InputError(
            "birth must exceed death, since competition scales with their difference; "
            "set capacity = inf for a population without competition"
        )
    harm = (np.abs(birth - death) / capacity)[:, None] * overlap_matrix(overlap, len(names))
    return Community(names, immigration=immigration, birth=birth, death=death, harm=harm)


def overlap_matrix(overlap: ArrayLike, size: int) -> Floats:
    matrix = checks.array("overlap", overlap, (size, size), least=0).copy()
    if np.ndim(overlap) and np.any(np.diag(matrix) != 1):
        raise InputError("overlap must have 1 on its diagonal: each species overlaps itself fully")
    np.fill_diagonal(matrix, 1)
    return matrix


def full_community(community: Community) -> Floats:
    """A start with every species present, at the share of its capacity that equal numbers allow."""
    crowding = community.harm.sum(axis=1)
    share = np.divide(community.growth, crowding, out=np.ones(community.size), where=crowding > 0)
    return np.maximum(np.rint(share), 1)


def random_overlaps(
    species: int, *, mean: float, spread: float, rng: np.random.Generator
) -> Floats:
    """Symmetric normal overlaps (ρ, σ_ρ), truncated to [0, 1], which shifts their mean."""
    from scipy.special import ndtr, ndtri  # slow to import, and every scenario loads this module

    size = checks.whole("species", species, least=1)
    mean = checks.number("mean", mean, least=0, most=1)
    if checks.number("spread", spread, least=0) == 0:
        return overlap_matrix(mean, size)
    shares = rng.uniform(ndtr(-mean / spread), ndtr((1 - mean) / spread), (size, size))
    upper = np.triu(np.clip(mean + spread * ndtri(shares), 0, 1), 1)
    return upper + upper.T + np.eye(size)


def log_series_immigration(
    species: int, *, alpha: float, scale: float, rng: np.random.Generator
) -> Floats:
    """μ_i = `scale` × N_i, with regional abundances drawn from P(N) ∝ exp(−α N) / N.

    The paper does not define its α. Fisher's α cannot be meant: 50 species at α = 0.22 would need
    10⁹⁸ individuals.
    """
    ratio = np.exp(-checks.number("alpha", alpha, least=1e-12))
    scale = checks.number("scale", scale, least=0)
    return scale * rng.logseries(ratio, checks.whole("species", species))


def resource_overlap(use: ArrayLike, resource: ArrayLike) -> Floats:
    """ρ_ij = ∫ p_i p_j / ∫ p_i², from each species' `use` (a row) at the points `resource`."""
    points, curves = checks.floats("resource", resource), np.atleast_2d(checks.floats("use", use))
    curves = checks.array("use", curves, (len(curves), points.size), least=0)
    if np.any(np.diff(points) <= 0) or points.size < 2 or not curves.any(axis=1).all():
        raise InputError("resource must increase, and every species must use some of it")
    products = np.trapezoid(curves[:, None] * curves, points, axis=-1)
    return products / np.diag(products)[:, None]

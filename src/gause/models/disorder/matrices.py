"""The ensemble of random interaction matrices (Larroya & Galla 2023, eqs. 1, 2 and 4)."""

import numpy as np

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community, species_names


def random_matrix(
    species: int, *, mean: float, variance: float, correlation: float, rng: np.random.Generator
) -> Floats:
    """Gaussian interactions α_ij, with −1 on the diagonal.

    Args:
        species: N.
        mean: μ; each α_ij has mean μ/N.
        variance: σ²; each α_ij has variance σ²/N.
        correlation: Γ, between α_ij and α_ji.
        rng: The source of randomness.
    """
    size = len(species_names(species))
    mean = checks.number("mean", mean)
    variance = checks.number("variance", variance, least=0)
    correlation = checks.number("correlation", correlation, least=-1, most=1)
    # A symmetric and an antisymmetric part: one of them vanishes exactly at Γ = ±1.
    draws = rng.standard_normal((size, size))
    symmetric = np.sqrt(1 + correlation) * (draws + draws.T) / 2
    antisymmetric = np.sqrt(1 - correlation) * (draws - draws.T) / 2
    matrix = mean / size + np.sqrt(variance / size) * (symmetric + antisymmetric)
    np.fill_diagonal(matrix, -1)
    return matrix


def random_community(
    species: int,
    *,
    mean: float,
    variance: float,
    correlation: float,
    volume: float,
    rng: np.random.Generator,
) -> Community:
    """The community with a `random_matrix`, unit growth rates and `volume` V."""
    matrix = random_matrix(species, mean=mean, variance=variance, correlation=correlation, rng=rng)
    return Community.from_glv(matrix, 1.0, volume=volume)


def predator_prey_share(matrix: Floats) -> float:
    """The share of pairs in which one species gains and the other loses."""
    return float(np.mean((matrix * matrix.T)[np.triu_indices(len(matrix), 1)] < 0))


def expected_predator_prey_share(correlation: float) -> float:
    """The limit of `predator_prey_share` for many species: 1/2 − arcsin(Γ)/π."""
    return float(0.5 - np.arcsin(correlation) / np.pi)

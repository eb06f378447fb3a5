"""The fixed point of random communities with many species (Larroya & Galla 2023, eqs. 5–7).

All of it follows from one number, Δ: the mean of the survivors' Gaussian over its width. It falls
from infinity at σ² = 0 to zero at the linear instability.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import ndtr

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError


@dataclass(frozen=True)
class FixedPoint:
    """Abundances follow a Gaussian of mean `centre` and standard deviation `width`, cut at zero."""

    survival: float  # φ
    abundance: float  # M, the mean over all species
    mean_square: float  # q
    susceptibility: float  # χ
    centre: float
    width: float

    def density(self, abundance: ArrayLike) -> Floats:
        """The survivors' part of eq. 6. It integrates to φ."""
        if self.width == 0:
            raise InputError("without variance all species have the same abundance")
        x = np.asarray(abundance, dtype=float)
        return _gaussian((x - self.centre) / self.width) / self.width * (x >= 0)


def critical_variance(correlation: float) -> float:
    """The σ² at which the fixed point loses stability (eq. 7); infinite at Γ = −1."""
    correlation = checks.number("correlation", correlation, least=-1, most=1)
    return np.inf if correlation == -1 else 2 / (1 + correlation) ** 2


def critical_mean(*, variance: float, correlation: float) -> float:
    """The μ at which the mean abundance diverges."""
    delta = _delta(variance, correlation)
    if delta == np.inf:
        return 1.0
    w0, w1, w2 = _moments(delta)
    return delta * w2 / _feedback(delta, correlation, w0, w1) / w1


def fixed_point(*, mean: float, variance: float, correlation: float) -> FixedPoint:
    """Solve eq. 5 for μ = `mean`, σ² = `variance` and Γ = `correlation`, in the stable phase."""
    limit = critical_mean(variance=variance, correlation=correlation)
    if checks.number("mean", mean) >= limit:
        raise InputError(f"abundances diverge: at this variance, mean must be below {limit:.6g}")
    abundance, delta = 1 / (limit - mean), _delta(variance, correlation)
    if delta == np.inf:
        return FixedPoint(1.0, abundance, abundance**2, 1.0, abundance, 0.0)
    w0, w1, w2 = _moments(delta)
    u, width = w2 / _feedback(delta, correlation, w0, w1), abundance / w1  # u = 1 − Γσ²χ
    return FixedPoint(w0, abundance, width**2 * w2, w0 / u, delta * width, width)


def _delta(variance: float, correlation: float) -> float:
    """The root of σ² = w₂ / (w₂ + Γ w₀)²."""
    limit = critical_variance(correlation)
    variance = checks.number("variance", variance, least=0)
    if variance > limit * (1 + 1e-12):
        raise InputError(f"there is no stable fixed point: variance must be at most {limit:.6g}")
    if variance < 1e-30:
        return np.inf

    def excess(delta: float) -> float:
        w0, w1, w2 = _moments(delta)
        return variance * _feedback(delta, correlation, w0, w1) ** 2 - w2

    return 0.0 if excess(0) >= 0 else brentq(excess, 0, 2 + 2 / np.sqrt(variance), xtol=1e-15)


def _moments(delta: float) -> tuple[float, float, float]:
    w0 = float(ndtr(delta))
    w1 = float(_gaussian(delta)) + delta * w0
    return w0, w1, w0 + delta * w1


def _feedback(delta: float, correlation: float, w0: float, w1: float) -> float:
    """w₂ + Γ w₀, written so that nothing cancels at Γ = −1."""
    return delta * w1 + (1 + correlation) * w0


def _gaussian(z: ArrayLike) -> Floats:
    return np.exp(-np.square(z) / 2) / np.sqrt(2 * np.pi)

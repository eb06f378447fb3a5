"""Estimates with 95% confidence intervals."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gause.core.checks import Floats

CONFIDENCE = 0.95
_UPPER = (1 + CONFIDENCE) / 2
Z = 1.959963984540054  # the normal quantile of `_UPPER`
_POISSON_LOW = 0.0, 0.0513, 0.3554, 0.8177  # the 5% limits of a mean, from counts of 0 to 3


@dataclass(frozen=True)
class Estimate:
    value: float
    low: float
    high: float

    @classmethod
    def exact(cls, value: float) -> "Estimate":
        """A value without sampling error."""
        return cls(float(value), float(value), float(value))

    @classmethod
    def around(cls, value: float, error: float, freedom: float = np.inf) -> "Estimate":
        """Student's interval for a value with a standard `error`."""
        from scipy.special import stdtrit  # slow to import

        half = error * stdtrit(freedom, _UPPER)
        return cls(float(value), float(value - half), float(value + half))

    def __sub__(self, other: "Estimate") -> "Estimate":
        """The difference from an independent estimate (Zou & Donner's combination of intervals)."""
        value = self.value - other.value
        below = np.hypot(self.value - self.low, other.high - other.value)
        above = np.hypot(self.high - self.value, other.value - other.low)
        return Estimate(value, float(value - below), float(value + above))

    def __mul__(self, factor: float) -> "Estimate":
        low, high = sorted((self.low * factor, self.high * factor))
        return Estimate(self.value * factor, low, high)


def mean(values: ArrayLike) -> Estimate:
    """The mean of independent values."""
    x = np.asarray(values, dtype=float)
    if len(x) < 2:
        return Estimate(float(x.sum()), -np.inf, np.inf)
    return Estimate.around(x.mean(), x.std(ddof=1) / np.sqrt(len(x)), len(x) - 1)


def slope(x: ArrayLike, y: ArrayLike) -> Estimate:
    """The least-squares slope. Its error (HC3) allows the scatter to change with x."""
    u, v = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if len(u) < 3 or np.ptp(u) == 0:
        return Estimate(0.0, -np.inf, np.inf)
    u, v = u - u.mean(), v - v.mean()
    value = u @ v / (u @ u)
    leverage = np.minimum(1 / len(u) + u**2 / (u @ u), 1 - 1e-12)
    error = np.linalg.norm(u * (v - value * u) / (1 - leverage)) / (u @ u)
    return Estimate.around(value, error, len(u) - 2)


def share(hits: float, trials: float) -> Estimate:
    """A proportion with Wilson's interval, as modified by Brown, Cai & DasGupta (2001).

    With one to three hits or misses, the plain one covers as little as 84%.
    """
    high = 1 - _least_share(trials - hits, trials)
    return Estimate(float(hits / trials), _least_share(hits, trials), high)


def _least_share(hits: float, trials: float) -> float:
    p, pull = hits / trials, Z**2 / trials
    wilson = (p + pull / 2 - np.sqrt(pull * (p * (1 - p) + pull / 4))) / (1 + pull)
    poisson = np.interp(hits, range(len(_POISSON_LOW)), _POISSON_LOW, right=np.inf) / trials
    return float(max(min(wilson, poisson), 0))


def bounded_mean(values: Floats) -> Estimate:
    """The mean of independent values from 0 to 1, however skewed, by Gaffke's (2005) interval.

    Each limit allows for one unseen value at its end of the range. It is a quantile of the mean
    under uniform Dirichlet weights, taken from the beta law with the same two moments. For values
    of 0 and 1 alone that is Clopper and Pearson's interval.
    """
    from scipy.special import betaincinv  # slow to import

    limits = []
    for unseen, level in [(0.0, 1 - _UPPER), (1.0, _UPPER)]:
        padded = np.append(values, unseen)
        centre, variance = padded.mean(), padded.var() / (len(padded) + 1)
        if variance < 1e-30:
            limits.append(unseen)
            continue
        weight = centre * (1 - centre) / variance - 1
        limits.append(float(betaincinv(centre * weight, (1 - centre) * weight, level)))
    value = float(values.mean())
    return Estimate(value, min(limits[0], value), max(limits[1], value))


def jackknife(statistic: Callable[[Floats], float], replicates: ArrayLike) -> Estimate:
    """Any smooth `statistic` of the rows of `replicates`, with its leave-one-out interval."""
    rows = np.asarray(replicates, dtype=float)
    partial = [statistic(np.delete(rows, row, axis=0)) for row in range(len(rows))]
    error = np.sqrt((len(rows) - 1) * np.var(partial))
    return Estimate.around(statistic(rows), error, len(rows) - 1)

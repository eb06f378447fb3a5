"""Statistical comparisons. Every threshold comes from the sampling error."""

import numpy as np
from scipy import stats

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact

FALSE_ALARM = 1e-4  # the chance that a correct engine fails one assertion, for a seed not yet tried


def runs_of(community, initial, count, seed=1, **options):
    rng = stream(seed)
    return [exact.run(community, initial, rng=rng, **options) for _ in range(count)]


def limit(comparisons):
    """The largest |z| that `comparisons` tests allow together."""
    return stats.norm.isf(FALSE_ALARM / 2 / comparisons)


def within_error(share, expected, runs):
    """Whether a share of so many runs is the `expected` chance."""
    return abs(share - expected) <= limit(1) * np.sqrt(expected * (1 - expected) / runs)


def means_agree(sample, expected):
    """Whether the column means of `sample` are `expected`, within their standard errors."""
    sample = np.asarray(sample, dtype=float)
    error = sample.std(axis=0, ddof=1) / np.sqrt(len(sample))
    return np.all(np.abs(sample.mean(axis=0) - expected) <= limit(error.size) * error + 1e-12)


def distributions_agree(first, second):
    """Whether each column of two samples has one distribution (Kolmogorov–Smirnov, and Welch)."""
    first, second = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    varying = np.ptp(np.concatenate([first, second]), axis=0) > 0
    first, second = first[:, varying], second[:, varying]
    error = np.sqrt(first.var(axis=0) / len(first) + second.var(axis=0) / len(second))
    close = np.abs(first.mean(axis=0) - second.mean(axis=0)) <= limit(len(error)) * error
    p = stats.ks_2samp(first, second, method="asymp").pvalue
    return close.all() and np.all(p > FALSE_ALARM / len(error))


def scaled(community, rate, factor):
    """`community` with one kind of rate multiplied by `factor`."""
    kinds = ("immigration", "birth", "death", "benefit", "harm")
    rates = {kind: getattr(community, kind) * (factor if kind == rate else 1) for kind in kinds}
    return Community(community.species, volume=community.volume, **rates)

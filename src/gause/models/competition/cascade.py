"""How many species are extinct, from an exact stationary distribution."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from gause.core.checks import Floats
from gause.engines.master.stationary import Distribution, stationary_distribution
from gause.models.competition.symmetric import Competitors


def by_zeros(distribution: Distribution) -> Floats:
    """The probability that 0, 1, …, S species have no individuals. It needs no saddles."""
    zeros, size = np.sum(distribution.states == 0, axis=1), distribution.states.shape[1]
    return np.bincount(zeros, distribution.mass, size + 1).astype(float)


def by_partition(model: Competitors, distribution: Distribution) -> Floats:
    """The same by `Competitors.absences`. It steps whenever a threshold passes an integer."""
    absences = model.absences(distribution.states)
    return np.bincount(absences, distribution.mass, model.species + 1).astype(float)


def exclusion_overlap(model: Competitors, *, level: float, tolerance: float = 1e-12) -> float:
    """ρ_s, at which the partition's probability of coexistence falls through `level`.

    It is 0 if coexistence is rarer than that without any overlap, and infinite if it is still
    commoner at an overlap of 1.
    """

    def excess(overlap: float) -> float:
        here = replace(model, overlap=overlap)
        distribution = stationary_distribution(here.community(), tolerance=tolerance)
        return by_partition(here, distribution)[0] - level

    if excess(0) <= 0:
        return 0.0
    return np.inf if excess(1) > 0 else brentq(excess, 0, 1, xtol=1e-4)

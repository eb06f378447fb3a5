"""One species among others that are held at their means: a birth–death chain.

Capitán, Cuenda & Alonso (2015) solve it for its stationary law, with immigration. Here nothing
arrives, so zero absorbs, and the others are those of Larroya & Galla's (2023) random communities.
"""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import expm
from scipy.stats import norm

from gause.core import checks
from gause.core.checks import Floats
from gause.models.disorder.theory import fixed_point

_REACH = 7  # standard deviations of the count, beyond which the chain is cut


@dataclass(frozen=True)
class Chain:
    """With n individuals, each gives birth at the rate `birth` and dies at `death + crowding n`."""

    birth: float
    death: float
    crowding: float

    def __post_init__(self) -> None:
        checks.number("birth", self.birth, least=0)
        checks.number("death", self.death, least=0)
        checks.number("crowding", self.crowding, above=0)

    @classmethod
    def in_random_community(
        cls,
        abundance: float,
        *,
        species: int,
        mean: float,
        variance: float,
        correlation: float,
        volume: float,
        feedback: bool = False,
    ) -> Self:
        """For a species with this `abundance` in the ODE. Nothing else about it is needed.

        It is born at the rate 1 + Σ α⁺ x, with the sum taken over the ensemble. With `feedback`,
        the others answer its changes at once, which scales its growth and its crowding by the
        cavity method's 1 − Γσ²χ.
        """
        point = fixed_point(mean=mean, variance=variance, correlation=correlation)
        centre, width = mean / species, math.sqrt(variance / species)
        benefit = max(centre, 0)
        if width:
            benefit = centre * norm.cdf(centre / width) + width * norm.pdf(centre / width)
        scale = point.survival / point.susceptibility if feedback else 1.0
        birth = max(1 + (species - 1) * point.abundance * benefit, scale * abundance)
        return cls(birth, birth - scale * abundance, scale / volume)

    def extinct_by(self, times: ArrayLike, start: int) -> Floats:
        """The chance of having died out by these rising `times`, from `start` individuals."""
        level = max((self.birth - self.death) / self.crowding, 0)
        spread = math.sqrt(self.birth / self.crowding)
        n = np.arange(math.ceil(max(level, checks.whole("start", start)) + _REACH * spread) + 1.0)
        moves = np.diag((self.birth * n)[:-1], 1)
        moves += np.diag((n * (self.death + self.crowding * n))[1:], -1)
        generator = moves - np.diag(moves.sum(axis=1))
        steps = np.diff(np.ravel(times), prepend=0)
        transitions = {step: expm(generator * step) for step in set(steps)}
        law, chances = np.eye(len(n))[start], []
        for step in steps:
            law = law @ transitions[step]
            chances.append(law[0])
        return np.array(chances)

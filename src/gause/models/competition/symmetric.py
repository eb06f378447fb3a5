"""Formulas for identical competitors. Equation numbers are Capitán, Cuenda & Alonso's (2017)."""

from dataclasses import asdict, dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import softmax

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import InputError
from gause.models.competition.model import competition_community


@dataclass(frozen=True)
class Competitors:
    """S species that share r⁺ (`birth`), r⁻ (`death`), μ, K and ρ."""

    species: int
    birth: float
    death: float
    immigration: float
    capacity: float
    overlap: float = 0.0

    def __post_init__(self) -> None:
        checks.whole("species", self.species, least=1)
        checks.number("birth", self.birth, above=checks.number("death", self.death, least=0))
        checks.number("immigration", self.immigration, least=0)
        checks.number("capacity", self.capacity, above=0)
        checks.number("overlap", self.overlap, least=0)

    def community(self) -> Community:
        return competition_community(**asdict(self))

    @property
    def growth(self) -> float:
        """r."""
        return self.birth - self.death

    @property
    def alpha(self) -> float:
        """α = (r⁺ − μ) / r. Only if it is positive does the distribution peak at zero too."""
        return (self.birth - self.immigration) / self.growth

    @property
    def crowding(self) -> float:
        """c = 1 + (S − 1) ρ."""
        return 1 + (self.species - 1) * self.overlap

    def conditional(self, others: int, most: int) -> Floats:
        """The approximate law of one count, from 0 to `most`, with `others` held fixed (6, 15)."""
        n = np.arange(1, checks.whole("most", most) + 1)
        crowd = (n + self.overlap * checks.whole("others", others)) / self.capacity
        births = self.immigration + self.birth * (n - 1)
        deaths = n * (self.death + self.growth * crowd)
        with np.errstate(divide="ignore"):
            return softmax(np.cumsum(np.r_[0, np.log(births / deaths)]))

    def diagonal_points(self) -> tuple[float, float] | None:
        """m₊ and m₋ (10, 17): the coexistence peak and the dip before the origin, if real."""
        if (square := 1 - 4 * self.alpha * self.crowding / self.capacity) < 0:
            return None
        middle = self.capacity / (2 * self.crowding)
        return middle * (1 + square**0.5), middle * (1 - square**0.5)

    def saddle_points(self) -> dict[str, tuple[float, ...]]:
        """One saddle of each family (11, 19); the others are its permutations."""
        if self.alpha <= 0 or self.overlap > self.merging_overlap():
            return {}
        tied = 1 + (self.species - 2) * self.overlap
        root = np.sqrt(max(0, 1 - 4 * self.alpha * tied / (self.capacity * (1 - self.overlap))))
        high, low = (float(self.capacity * (1 + sign * root) / 2) for sign in (1, -1))
        if self.species == 2:
            return {"saddle": (high, low)}
        return {"saddle": (high / tied, high / tied, low), "ridge": (low / tied, low / tied, high)}

    def merging_overlap(self) -> float:
        """ρ_c (12, 20), above which there are no saddles off the diagonal."""
        if self.species not in (2, 3):
            raise InputError("the saddles are known for two or three species only")
        ratio = 4 * self.alpha / self.capacity
        return (1 - ratio) / (1 + (self.species - 2) * ratio)

    def turning_overlap(self) -> float:
        """ρ*, at which the coexistence peak turns into a saddle. It is ρ_c only for S = 2.

        It is the root of K (1 − ρ) = α (2 + (S − 2) ρ)², which is not in the paper.
        """

        def excess(overlap: float) -> float:
            factor = 2 + (self.species - 2) * overlap
            return self.capacity * (1 - overlap) - self.alpha * factor**2

        if self.alpha <= 0 or excess(0) < 0:
            raise InputError("the coexistence peak never turns into a saddle below an overlap of 1")
        return brentq(excess, 0, 1)

    def vanishing_overlap(self) -> float:
        """The overlap above which the diagonal has no critical point (18)."""
        return (self.capacity / (4 * self.alpha) - 1) / (self.species - 1)

    def gaussian_limit(self) -> tuple[float, Floats]:
        """The mean of each count and their covariance when noise is weak (D.1–3), for ρ < 1."""
        r, capacity, c = self.growth, self.capacity, self.crowding
        x = capacity / (2 * c) * (1 + np.sqrt(1 + 4 * self.immigration * c / (r * capacity)))
        own = r * x * (1 - self._below_one()) / capacity + self.immigration / x
        shared = r * self.overlap * x / capacity
        shape = np.eye(self.species) - shared / (own + shared * self.species)
        return float(x), (self.birth * x + self.immigration) / own * shape

    def variation(self) -> float:
        """The coefficient of variation ν for large K (D.8)."""
        c, rho = self.crowding, self._below_one()
        square = self.birth * (c - rho) * c / (self.growth * (1 - rho) * self.capacity)
        return float(np.sqrt(square))

    def absences(self, states: ArrayLike) -> np.ndarray:
        """How many species count as extinct in each state, by the paper's partition (21–23).

        Its thresholds are the saddles' low coordinates. Above ρ_c the paper takes m₊. We take the
        real part where that is complex, and true zeros where α ≤ 0.
        """
        outer, inner = self.thresholds()
        counts = np.asarray(states)
        deep = np.sum(counts < inner, axis=-1)
        return np.where(deep >= 2, deep, np.any(counts < outer, axis=-1))

    def thresholds(self) -> tuple[float, float]:
        """s and t: one species below s is extinct, and so are two or more below t."""
        if self.alpha <= 0:
            return 1.0, 1.0
        if saddles := self.saddle_points():
            return saddles["saddle"][-1], min(map(min, saddles.values()))
        peak, _ = self.diagonal_points() or (self.capacity / (2 * self.crowding), 0)
        return peak, peak

    def _below_one(self) -> float:
        return checks.number("overlap", self.overlap, below=1)

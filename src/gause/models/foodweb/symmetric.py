"""The symmetric web's equilibria, limits and invasion criteria."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.errors import InputError, TooLargeError
from gause.models.foodweb.levels import SLACK, Rates, solve_levels
from gause.models.foodweb.trophic import TrophicWeb

MAX_LEVELS = 30
MAX_OCCUPANCY = 10**5


@dataclass(frozen=True)
class FoodWeb:
    """The parameters. A community is then its occupancy: the species on levels 1, 2, …, L.

    Attributes:
        resource: R, the resource's density when nothing eats it.
        gain: γ₊, what a predator gains from its prey.
        damage: γ₋, what the prey loses.
        overlap: ρ, the competition within a level.
        mortality: α.
        threshold: n_c, the density at which invaders start and below which species are extinct.
    """

    resource: float
    gain: float = 0.5
    damage: float = 5.0
    overlap: float = 0.3
    mortality: float = 1.0
    threshold: float = 1.0

    def __post_init__(self) -> None:
        checks.number("resource", self.resource, above=0)
        checks.number("overlap", self.overlap, least=0, below=1)
        checks.number("mortality", self.mortality, least=0)
        checks.number("threshold", self.threshold, above=0)
        if checks.number("gain", self.gain, above=0) >= checks.number("damage", self.damage):
            raise InputError("gain must be below damage: a predator gains less than its prey loses")

    @property
    def rates(self) -> Rates:
        return Rates(*(float(getattr(self, name)) for name in Rates._fields))

    def equilibrium(self, occupancy: Sequence[int]) -> Floats:
        """The density of the resource, and of one species on each level (eq. 13)."""
        levels = padded(occupancy, len(occupancy) + 2)
        density = np.zeros(len(levels))
        solve_levels(self.rates, levels, density, density.copy())
        return density[:-1]

    def is_viable(self, occupancy: Sequence[int]) -> bool:
        return bool(np.all(self.equilibrium(occupancy)[1:] >= self.threshold * (1 - SLACK)))

    def first_order_equilibrium(self, occupancy: Sequence[int]) -> Floats:
        """`equilibrium` by Cramer's rule, each determinant to first order in 1/s (eq. 26).

        The determinants are taken directly, because their closed forms are misprinted.
        """
        sizes = padded(occupancy, len(occupancy) + 1)
        size = len(sizes)
        matrix = (
            self.gain * np.eye(size, k=-1)
            - self.damage * np.eye(size, k=1)
            - self.overlap * np.eye(size)
        )
        matrix[0, 0] = -1
        known = np.r_[-self.resource, np.full(size - 1, self.mortality)]

        def replaced(square: Floats, column: int, values: Floats) -> Floats:
            return np.where(np.arange(size) == column, values[:, None], square)

        def expanded(square: Floats, skipped: int) -> float:
            terms = (
                np.linalg.det(replaced(square, k, np.eye(size)[k])) / sizes[k]
                for k in range(1, size)
                if k != skipped
            )
            return float(np.linalg.det(square) - (1 - self.overlap) * sum(terms))

        totals = [expanded(replaced(matrix, level, known), level) for level in range(size)]
        return np.array(totals) / expanded(matrix, 0) / sizes

    def max_occupancy(self, levels: int) -> Floats:
        """The real-valued occupancy that puts every one of `levels` at the threshold (16, 23)."""
        # Both the occupancies and the resource that they need are linear in the top occupancy.
        (base, needed), (more, more_needed) = self._pyramid(levels, 0), self._pyramid(levels, 1)
        return base + (more - base) * (self.resource - needed) / (more_needed - needed)

    def min_resource(self, levels: int) -> float:
        """R_min (24): the least resource for which a community with `levels` is viable."""
        return self._pyramid(levels, 1)[1]

    def recurrent_resource(self, levels: int) -> float:
        """R_rec (37): from here on, the top of `levels` can feed a predator for a while."""
        return self._pyramid(levels, self.top_invasion_occupancy())[1]

    def max_levels(self) -> int:
        """The most levels of any viable community."""
        if self.resource / (self.damage * self.threshold) > MAX_OCCUPANCY:
            raise TooLargeError(
                f"the resource could feed more than {MAX_OCCUPANCY:,} species on the first level, "
                "which is the limit: lower resource or raise threshold"
            )
        for levels in range(MAX_LEVELS + 1):
            if self.min_resource(levels + 1) > self.resource * (1 + 100 * SLACK):
                return levels
        raise TooLargeError(f"the web could have more than {MAX_LEVELS} levels, which is the limit")

    def rounded_maximum(self, levels: int) -> tuple[int, ...]:
        """The paper's seed: `max_occupancy` rounded, then thinned from the top until viable."""
        if not levels:
            return ()
        occupancy = np.maximum(np.rint(self.max_occupancy(levels)), 1).astype(int).tolist()
        while not self.is_viable(occupancy):
            too_rare = self.equilibrium(occupancy)[1:] < self.threshold * (1 - SLACK)
            doomed = np.flatnonzero(too_rare)[-1]
            occupancy[doomed] -= 1
            occupancy = occupancy if occupancy[doomed] else occupancy[:doomed]
        return tuple(occupancy)

    def invader_growth(self, occupancy: Sequence[int], level: int) -> float:
        """The first per-capita growth rate of an invader at `level` (30, 32)."""
        density = self.equilibrium(occupancy)
        if checks.whole("level", level, least=1, most=len(occupancy) + 1) <= len(occupancy):
            return float((1 - self.overlap) * density[level] - self.threshold)
        prey = density[-1] * (occupancy[-1] if len(occupancy) else 1)
        return float(self.gain * prey - self.mortality - self.threshold)

    def top_invasion_occupancy(self) -> float:
        """The top occupancy from which a new predator grows at first, near an end state (31)."""
        return (self.mortality + self.threshold) / (self.gain * self.threshold)

    def transient_invasion_occupancy(self) -> float:
        """The occupancy below which an invader of a level can first grow and then fail (34)."""
        return 1 / self.overlap - 1 if self.overlap else np.inf

    def trophic_web(self, occupancy: Sequence[int]) -> TrophicWeb:
        """The same community with one equation for each species."""
        sizes = padded(occupancy, len(occupancy) + 1)
        feeding = [np.ones(shape) for shape in zip(sizes[1:], sizes, strict=False)]
        rates = {key: getattr(self, key) for key in ("gain", "damage", "overlap", "mortality")}
        return TrophicWeb(feeding, resource=self.resource, **rates)

    def _pyramid(self, levels: int, top: float) -> tuple[Floats, float]:
        """Eq. 16 from the top down: the occupancies beneath `top`, and the resource they need."""
        cost, sizes = 1 - self.overlap + self.mortality / self.threshold, [0.0, float(top)]
        for _ in range(checks.whole("levels", levels, least=1)):
            sizes.append((cost + self.overlap * sizes[-1] + self.damage * sizes[-2]) / self.gain)
        return np.array(sizes[-2:0:-1]), self.threshold * (sizes[-1] + self.damage * sizes[-2])


def padded(occupancy: Sequence[int], length: int) -> Ints:
    """An occupancy as the kernels take it."""
    checks.whole("the number of levels", len(occupancy), most=MAX_LEVELS + 1)
    sizes = [checks.whole("occupancy", size, least=1) for size in occupancy]
    levels = np.zeros(length, np.int64)
    levels[: len(sizes) + 1] = [1, *sizes]
    return levels

"""An experiment: series of counts, what was done to each, and what is known beforehand."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple, Self

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.errors import TooLargeError
from gause.engines.events import Action
from gause.io import limits

MAX_SPECIES = 40
MAX_COUNTS = 30_000


class Intervention(NamedTuple):
    """A sudden change. `amounts` are densities or factors, and NaN spares a species.

    With `counted_before`, a sample at the same time was taken before it.
    """

    time: float
    action: Action
    amounts: Floats
    counted_before: bool = False


class Exposure(NamedTuple):
    """From `start` to `end`, `dose` times the effect with this number adds to the growth rates."""

    start: float
    end: float
    effect: int
    dose: float


@dataclass(frozen=True)
class Series:
    """One culture, plot or host through time.

    Attributes:
        times: Of its samples, rising.
        counts: Times × species. NaN is a gap, and 0 is a count below the detection limit.
        limits: The detection limit of each count.
    """

    name: str
    times: Floats
    counts: Floats
    limits: Floats
    interventions: tuple[Intervention, ...] = ()
    exposures: tuple[Exposure, ...] = ()

    @property
    def members(self) -> Ints:
        """The species that it holds. One that was never seen nor added is taken to be absent."""
        added = [
            each.amounts > 0 for each in self.interventions if each.action is not Action.MULTIPLY
        ]
        return np.flatnonzero(np.any([*(self.counts > 0), *added], axis=0))

    @property
    def absent_as_zero(self) -> int:
        """How many species it does not hold, although they were written down as zero."""
        return int(np.delete(np.any(self.counts == 0, axis=0), self.members).sum())

    def in_order(self, order: Ints) -> Self:
        interventions = [each._replace(amounts=each.amounts[order]) for each in self.interventions]
        counts, limits = self.counts[:, order], self.limits[:, order]
        return replace(self, counts=counts, limits=limits, interventions=tuple(interventions))


@dataclass(frozen=True)
class Design:
    """All that a fit is given.

    The rates are one table, with a row for each affected species. Its columns are the matrix's,
    then the growth rates, and then the effect of each dose.

    Attributes:
        effects: The name of each dose's effect.
        known: Each rate that is given; NaN for those to estimate.
        signs: 1 or −1 for a rate that must have that sign, and otherwise 0.
        volume: If it is known.
        origin: The date of time 0, if the times were dates.
    """

    species: tuple[str, ...]
    series: tuple[Series, ...]
    effects: tuple[str, ...]
    known: Floats
    signs: Floats
    volume: float | None = None
    origin: datetime | None = None

    @classmethod
    def plain(cls, species: tuple[str, ...], series: tuple[Series, ...]) -> Self:
        """Without doses, and with nothing known but that each species limits itself."""
        shape = len(species), len(species) + 1
        return cls(species, series, (), np.full(shape, np.nan), -np.eye(*shape))

    @property
    def size(self) -> int:
        return len(self.species)

    @property
    def counts(self) -> Floats:
        """Samples × species, of all series."""
        return np.concatenate([each.counts for each in self.series])

    @property
    def sightings(self) -> Floats:
        """The `counts`, with NaN for those below their limit too."""
        counts = self.counts
        return np.where(counts > 0, counts, np.nan)

    @property
    def observations(self) -> int:
        """How many counts there are, of species in the series that hold them."""
        return sum(int(np.isfinite(each.counts[:, each.members]).sum()) for each in self.series)

    def in_order(self, order: Ints) -> Self:
        """With the species in another order."""
        return replace(
            self,
            species=tuple(self.species[k] for k in order),
            series=tuple(each.in_order(order) for each in self.series),
            known=rates_among(self.known, order),
            signs=rates_among(self.signs, order),
        )


def rates_among(rates: np.ndarray, species: Ints) -> np.ndarray:
    """A table of rates for only these species, in their order, with their growth and doses."""
    size, columns = rates.shape
    return rates[np.ix_(species, np.r_[species, size:columns])]


def require_feasible(species: int, counts: int) -> None:
    """Refuse at once what would take too long."""
    most_species = min(MAX_SPECIES, limits.current().fitted_species)
    for what, count, most in [("species", species, most_species), ("counts", counts, MAX_COUNTS)]:
        if count > most:
            raise TooLargeError(
                f"there are {count:,} {what}, and a fit here takes at most {most:,}: pool rare "
                "species, or leave some out with the keys ignore and where"
            )

"""The scales of time and abundance that the counts show, in which priors are set and fits made."""

from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.engines.events import Action
from gause.fitting.design import Design, Series


class Units(NamedTuple):
    """Natural scales.

    Attributes:
        rate: ρ, the 95th percentile of |Δ ln x / Δt|.
        density: s, the geometric mean of each species' 90th percentile.
        sizes: Each of those percentiles, over s.
    """

    rate: float
    density: float
    sizes: Floats

    @classmethod
    def of(cls, design: Design) -> Self:
        speeds = np.concatenate([_speeds(each) for each in design.series])
        if not (speeds := speeds[speeds > 0]).size:
            raise InputError(
                "no species changes between two samples in which it was seen, so the counts say "
                "nothing of any rate"
            )
        sizes = np.nanquantile(design.sightings, 0.9, axis=0)
        density = float(np.exp(np.log(sizes).mean()))
        return cls(float(np.quantile(speeds, 0.95)), density, _rounded(sizes / density))

    def of_rates(self, columns: int) -> Floats:
        """The unit of each column of the table of rates."""
        return self.rate / np.where(np.arange(columns) < len(self.sizes), self.density, 1)

    def scaled(self, design: Design) -> Design:
        """The design in these units, with each series starting at time 0."""
        return replace(
            design,
            series=tuple(map(self._scaled_series, design.series)),
            known=_rounded(design.known / self.of_rates(design.known.shape[1])),
            volume=design.volume and float(_rounded(design.volume * self.density)),
        )

    def _scaled_series(self, series: Series) -> Series:
        def clock(times: ArrayLike) -> Floats:
            return _rounded(self.rate * np.subtract(times, series.times[0]))

        interventions = []
        for each in series.interventions:
            unit = 1 if each.action is Action.MULTIPLY else self.density
            amounts = _rounded(each.amounts / unit)
            interventions.append(each._replace(time=float(clock(each.time)), amounts=amounts))
        exposures = [
            each._replace(start=float(clock(each.start)), end=float(clock(each.end)))
            for each in series.exposures
        ]
        counts, limits = _rounded(np.divide([series.counts, series.limits], self.density))
        return Series(
            series.name, clock(series.times), counts, limits, (*interventions,), (*exposures,)
        )


def _rounded(values: ArrayLike) -> Floats:
    """To 30 bits. A chain magnifies the last bit, and other units would then give other draws."""
    fractions, exponents = np.frexp(values)
    return np.ldexp(np.rint(fractions * 2**30), exponents - 30)


def _speeds(series: Series) -> Floats:
    """|Δ ln x / Δt| from each sighting of a species to the next, less what interventions did."""
    speeds = [np.zeros(0)]
    for species in series.members:
        seen = series.counts[:, species] > 0
        times = series.times[seen]
        changes = np.diff(np.log(series.counts[seen, species]))
        for each in series.interventions:
            later = np.searchsorted(times, each.time, "right" if each.counted_before else "left")
            if 0 < later < len(times) and not np.isnan(amount := each.amounts[species]):
                known = each.action is Action.MULTIPLY and amount > 0
                changes[later - 1] -= np.log(amount) if known else np.nan
        speeds.append(np.abs(changes) / np.diff(times))
    return np.concatenate(speeds)

"""`model = "counts"`: counts over time, and what is known of the experiment, for `gause fit`."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
from pydantic import Field

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.wording import counted, listed
from gause.fitting.design import Design, Series, require_feasible
from gause.io.count_columns import ROLES
from gause.io.counts import read_counts
from gause.io.shares import as_abundances
from gause.scenarios.keys import Context, Keys, Values
from gause.scenarios.sources import Sources
from gause.scenarios.treatments import TreatmentKeys, by_species, numbers_by_species, treated

_BLANK = 0.02  # of a species' greatest count
_SIGNS = {"+": 1, "-": -1, "−": -1, "?": 0}


class CountsKeys(Keys):
    """Counts over time, which `gause fit` takes.

    Attributes:
        counts: The table.
        date_format: Such as `"%d/%m/%Y"`, where day and month could be confused.
        shares: Whether the counts are shares, where that is unclear.
        limit: The detection limit, for all or by species. Any smaller count is known only to be
            below it.
        signs: `"+"`, `"-"`, `0` or `"?"`: one for all effects between species, rows, or a table by
            affected and then source. Each species limits itself, unless its own entry says
            otherwise.
        growth_signs: The same for the growth rates.
        volume: The individuals at a count of 1, if you know it: 1 if whole cultures were counted.
        events: Known doses, transfers and introductions.
    """

    tables = ("counts",)
    roles = ROLES

    counts: Values
    date_format: str | None = None
    shares: bool | None = None
    limit: Values = None
    signs: Values = None
    growth_signs: Values = None
    volume: float | None = None
    events: list[TreatmentKeys] = Field(default_factory=list)

    def build(self, context: Context) -> Design:
        sources = Sources(self, context)
        if "counts" not in sources:
            raise InputError("counts must be a file, or in Python a DataFrame")
        sheets, options = sources.sheets("counts"), sources.options("counts")
        found = read_counts(sheets, options, self.date_format)
        rows = as_abundances(found, self.shares, sheets[0].name)
        context.notes += found.notes
        context.warnings += found.warnings
        rows = self._with_limits(_usable(rows, context), sheets[0].name, context)
        species = tuple(rows.species.unique())
        require_feasible(len(species), int(rows["count"].count()))
        design = Design.plain(species, tuple(_series(rows, species)))
        volume = (
            self.volume if self.volume is None else checks.number("volume", self.volume, above=0)
        )
        design = self._with_signs(replace(design, volume=volume, origin=found.origin))
        design = treated(design, self.events)
        context.notes.append(
            f"Read {counted(design.observations, 'count')} of {listed(species)}, in "
            f"{counted(len(design.series), 'series', 'series')}."
        )
        if found.origin:
            context.notes.append(f"Time counts days from {found.origin:%Y-%m-%d}.")
        if never := sum(each.absent_as_zero for each in design.series):
            context.notes.append(
                f"A species that is zero throughout a series was taken never to have been in it "
                f"({counted(never, 'case')})."
            )
        return design

    def _with_limits(self, rows: pd.DataFrame, where: str, context: Context) -> pd.DataFrame:
        """Each count has its detection limit, and is zero if it is below that."""
        species = list(rows.species.unique())
        given = numbers_by_species("limit", self.limit, species, above=0)
        limits = rows.limit.fillna(rows.species.map(dict(zip(species, given, strict=True))))
        _judge_negatives(rows[limits.isna() | (rows["count"] > 0)], where, context)
        counts = rows["count"].mask(rows["count"] < limits.fillna(0), 0)
        least = counts.where(counts > 0).groupby(rows.species).transform("min")
        for name in rows.species[least.isna()].head(1):
            raise InputError(
                f"every count of {name} is below the limit: lower it, or ignore {name}"
            )
        seen = counts.groupby([rows.series, rows.species]).transform("max") > 0
        if zeros := int(((counts == 0) & limits.isna() & seen).sum()):
            context.notes.append(
                f"Took {counted(zeros, 'zero')} to mean less than the species' least other count. "
                "If you know the detection limit, give it as --limit."
            )
        return rows.assign(count=counts, limit=limits.fillna(least))

    def _with_signs(self, design: Design) -> Design:
        species, known, signs = design.species, design.known.copy(), design.signs.copy()
        one_for_all = not isinstance(self.signs, Mapping | list | tuple)
        rows = zip(
            by_species("signs", self.signs, species),
            by_species("growth_signs", self.growth_signs, species),
            strict=True,
        )
        for i, (row, growth) in enumerate(rows):
            cells = [*by_species(f"signs.{species[i]}", row, species), growth]
            if one_for_all or not isinstance(row, Mapping | list | tuple):
                cells[i] = None
            for j, sign in enumerate(cells):
                if str(sign) in ("0", "0.0"):
                    known[i, j] = signs[i, j] = 0
                elif str(sign) in _SIGNS:
                    signs[i, j] = _SIGNS[sign]
                elif sign is not None:
                    key = "signs" if j < len(species) else "growth_signs"
                    raise InputError(f'{key} must hold "+", "-", 0 or "?", not {sign!r}')
        return replace(design, known=known, signs=signs)


def _usable(rows: pd.DataFrame, context: Context) -> pd.DataFrame:
    """Without species that were never seen, and series that show no change through time."""
    rows = rows[rows["count"].notna()]
    samples = rows.groupby("series").time.transform("nunique")
    alive = rows.groupby("series")["count"].transform("max") > 0
    if (idle := (samples < 2) | ~alive).all():
        raise InputError(
            "no series has two samples and a count above zero. If a column was wrongly taken to "
            'name the series, name the right one, as in columns = { series = "flask" }'
        )
    if idle.any():
        context.warnings.append(
            f"left out {listed(rows.series[idle].unique())}: a series needs two samples, and a "
            "count above zero"
        )
    seen = rows.species.isin(rows.species[~idle & (rows["count"] > 0)])
    if not seen.all():
        context.warnings.append(f"left out {listed(rows.species[~seen].unique())}: never seen")
    return rows[seen & ~idle]


def _judge_negatives(rows: pd.DataFrame, where: str, context: Context) -> None:
    """A slight one is left by subtracting a blank. Any other may be a code, such as −999."""
    negative, greatest = rows["count"] < 0, rows.groupby("species")["count"].transform("max")
    slight = (rows["count"] > -_BLANK * greatest) & (rows["count"] % 1 != 0)
    for place in rows.place[negative & ~slight].head(1):
        raise InputError(
            f"{where}: {place}: the count is negative. Leave a missing one empty; or, if a blank "
            "was subtracted, give the least that can be detected as --limit"
        )
    for place in rows.place[negative].head(1):
        context.warnings.append(
            f"took {counted(int(negative.sum()), 'slightly negative count')} to be below the "
            f"detection limit, the first at {place}"
        )


def _series(rows: pd.DataFrame, species: tuple[str, ...]) -> Iterator[Series]:
    places = rows.species.map({name: k for k, name in enumerate(species)}).to_numpy(int)
    columns: list[Floats] = [rows[name].to_numpy(float) for name in ("time", "count", "limit")]
    for name in rows.sort_values("row", kind="stable").series.unique():
        own = (rows.series == name).to_numpy()
        times, samples = np.unique(columns[0][own], return_inverse=True)
        counts, limits = np.full((2, len(times), len(species)), np.nan)
        counts[samples, places[own]], limits[samples, places[own]] = (
            columns[1][own],
            columns[2][own],
        )
        yield Series(name, times, counts, limits)

"""Telling shares of a sample from abundances, and making abundances of them with its total."""

import numpy as np
import pandas as pd

from gause.core.errors import InputError
from gause.io.choices import AmbiguousError, Choice
from gause.io.counts import Counts
from gause.io.headings import mentions, terms_in

_WORDS = terms_in("share shares proportion fraction frequency percent percentage relative rel")
_ROUNDING = 0.02  # of a sum of shares
_UNLISTED = 0.1  # the share of rare species that a table may have left out
_NOT_SHARES = Choice("They are abundances", {"shares": False})


def as_abundances(counts: Counts, shares: bool | None, where: str) -> pd.DataFrame:
    """The rows, with any shares multiplied by their totals. `shares` is the user's word on that."""
    rows = counts.rows
    samples = rows.groupby(["series", "time"], sort=False)
    sums, totals = samples["count"].transform("sum"), rows.total
    each = samples["count"].sum()
    whole = _whole(each[each > 0], rows.species.nunique())
    headed = any("%" in text or mentions(text, _WORDS) for text in counts.headings)
    if shares is False:
        return rows
    if totals.isna().all():
        if shares or whole or headed:
            sign = f"every sample adds up to about {whole:g}" if whole else "they are headed so"
            raise AmbiguousError(
                f"{where}: the counts are shares{'' if shares else f', since {sign}'}. Shares do "
                "not say whether a species grew or the others fell, so they would give wrong "
                "rates. Add a column total, with each sample's abundance of all species together. "
                "If they are abundances after all, set shares = false",
                [_NOT_SHARES],
            )
        return rows
    if not (shares or whole or headed):
        if np.allclose(sums[totals.notna()], totals.dropna(), rtol=_ROUNDING, atol=0):
            return rows  # the total is only their sum
        raise AmbiguousError(
            f"{where}: it has totals, but the counts neither add up to them nor to 1 or 100. If "
            "they only divide each total among the species, as reads or colonies do, set shares = "
            "true; and if they are abundances, shares = false",
            [Choice("They divide the totals", {"shares": True}), _NOT_SHARES],
        )
    if whole and whole not in (1, 100) and np.allclose(totals.dropna(), whole, rtol=_ROUNDING):
        return as_abundances(counts._replace(rows=rows.assign(total=np.nan)), shares, where)
    totals = _one_for_each_sample(rows, where)
    if not whole and headed and each.max() <= 100 * (1 + _ROUNDING):
        whole = 1 if each.max() <= 1 + _ROUNDING else 100
    factor = totals / (whole if whole in (1, 100) else sums.where(sums > 0))
    counts.notes.append("The counts are shares, and were multiplied by their totals.")
    return rows.assign(count=rows["count"] * factor, limit=rows.limit * factor)


def _whole(sums: pd.Series, species: int) -> float:
    """What the samples add up to if they are shares, and otherwise 0. A gap may spoil a few."""
    if species < 2 or len(sums) < 3:
        return 0
    for whole in (1, 100):
        nearly = (sums > (1 - _UNLISTED) * whole).mean() >= 0.8
        if nearly and sums.max() <= (1 + _ROUNDING) * whole:
            return whole
    rarefied = np.isclose(sums, sums.max(), rtol=1e-3, atol=0).mean() >= 0.8
    return float(sums.max()) if rarefied else 0


def _one_for_each_sample(rows: pd.DataFrame, where: str) -> pd.Series:
    totals = rows.groupby(["series", "time"], sort=False).total
    for row in rows[(totals.transform("nunique") > 1) | (rows.total < 0)].head(1).itertuples():
        raise InputError(f"{where}: {row.place}: a sample needs one total, which is not negative")
    return totals.transform("max")

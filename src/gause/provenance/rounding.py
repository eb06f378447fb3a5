"""Whether two versions of a table hold the same numbers, to rounding."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from gause.core.checks import Floats

# Rounding can make a solver take other steps, so results move by its tolerance, not by one digit.
TOLERANCE = 1e-5
# A value smaller than this share of its column's largest is compared as if it were that large.
FLOOR = 1e-6


class Gap(NamedTuple):
    """The largest difference in a column: relative to the value, and in words."""

    size: float
    text: str


def largest_gap(stored: pd.DataFrame, rebuilt: pd.DataFrame) -> Gap:
    """Of tables with the same columns and length, row by row."""
    found = Gap(0.0, "")
    for name in stored:
        gaps = column_gaps(stored[name], rebuilt[name])
        if len(gaps) and gaps.max() > found.size:
            row = int(gaps.argmax())
            values = (_shown(table[name].iloc[row]) for table in (rebuilt, stored))
            share = f", {gaps[row]:.3g} of its size apart" if gaps[row] < np.inf else ""
            text = "column {} has {} instead of {}".format(name, *values) + share
            found = Gap(float(gaps[row]), text)
    return found


def column_gaps(stored: pd.Series, rebuilt: pd.Series) -> Floats:
    """The relative difference in each row. Text and missing values are equal or infinitely far."""
    first, second = stored.to_numpy(), rebuilt.to_numpy()
    equal = (first == second) | (pd.isna(first) & pd.isna(second))
    if not all(map(pd.api.types.is_numeric_dtype, (stored, rebuilt))):
        return np.where(equal, 0, np.inf)
    first, second = first.astype(float), second.astype(float)
    sizes = np.maximum(np.abs(first), np.abs(second))
    finite = np.isfinite(sizes)
    floor = FLOOR * sizes.max(where=finite, initial=0)
    with np.errstate(invalid="ignore"):
        gaps = np.abs(first - second) / np.maximum(sizes, floor)
    return np.where(equal, 0, np.where(finite, gaps, np.inf))


def _shown(value: object) -> str:
    return f"{value:.7g}" if isinstance(value, float) else str(value)

"""Ranges of numbers as this study's sentences quote them."""

from collections.abc import Callable, Iterable

import pandas as pd

from paper.wording import listed, number


def extent(values: Iterable[float], text: Callable[[float], str] = number) -> str:
    """As in "3 to 5", or "3" if the least and the greatest read alike."""
    series = pd.Series(list(values), dtype=float)
    return " to ".join(dict.fromkeys([text(series.min()), text(series.max())]))


def stretches(chosen: pd.Series, grid: pd.Series) -> str:
    """The runs of neighbouring `grid` values among the `chosen`, as in "5 to 15 and 40"."""
    inside = grid.isin(chosen)
    return listed([extent(run) for _, run in grid[inside].groupby((~inside).cumsum())])

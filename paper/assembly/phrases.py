"""Ranges of numbers as this study's sentences quote them."""

import pandas as pd

from paper.wording import extent, listed


def stretches(chosen: pd.Series, grid: pd.Series) -> str:
    """The runs of neighbouring `grid` values among the `chosen`, as in "5 to 15 and 40"."""
    inside = grid.isin(chosen)
    return listed([extent(run) for _, run in grid[inside].groupby((~inside).cumsum())])

"""Choosing among the points at which a table was computed."""

import numpy as np
import pandas as pd


def nearest(table: pd.DataFrame, column: str, value: float) -> pd.DataFrame:
    """The rows of the one value of `column` that is closest. Of two as close, the lower."""
    grid = np.unique(table[column])
    return table[table[column] == grid[np.abs(grid - value).argmin()]]

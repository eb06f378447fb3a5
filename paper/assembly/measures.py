"""Summaries of this study's tables that figures, claims and the dashboard share."""

import numpy as np
import pandas as pd

from paper.grids import nearest

PRINTED_WINDOW = 3844, 5114  # the paper's prediction for end states of five levels
PRINTED_UNREACHABLE = 460, 465, 1615, 1620, 1625  # one more level is viable than is assembled


def by_method(end_states: pd.DataFrame, column: str) -> pd.DataFrame:
    """One row a resource, with the columns `numerical` and `approximate`."""
    return end_states.pivot(index="resource", columns="method", values=column)


def in_main_window(end_states: pd.DataFrame) -> pd.Series:
    """Whether end states have several communities from here until the next level appears."""
    several = end_states["size"] > 1
    return several[::-1].groupby(end_states.levels[::-1]).cummin()[::-1].astype(bool)


def main_windows(end_states: pd.DataFrame) -> pd.DataFrame:
    return end_states[in_main_window(end_states)]


def onsets(end_states: pd.DataFrame, thresholds: pd.DataFrame) -> pd.DataFrame:
    """By number of levels: the formulas, and the first resource at which each is really seen."""
    found = integrated(end_states)
    observed = {
        "recurrent_found": main_windows(found).groupby("levels").resource.min(),
        "minimum_found": found.groupby("levels").resource.min(),
    }
    return thresholds.set_index("levels").assign(**observed)


def tail_at(avalanches: pd.DataFrame, magnitudes: np.ndarray) -> np.ndarray:
    """Π(m) of one distribution at any magnitudes."""
    return np.r_[avalanches["tail"], 0][np.searchsorted(avalanches.magnitude, magnitudes)]


def nearest_resource(table: pd.DataFrame, resource: float) -> pd.DataFrame:
    return nearest(table, "resource", resource)


def integrated(table: pd.DataFrame) -> pd.DataFrame:
    """The rows of the numerical method."""
    return table[table.method == "numerical"]


def approximated(table: pd.DataFrame, grows_first: bool, first_order: bool) -> pd.DataFrame:
    """The rows of one reading of the approximation."""
    return table[(table.grows_first == grows_first) & (table.first_order == first_order)]


def small_sets(end_states: pd.DataFrame) -> pd.DataFrame:
    """One method's end states of several communities that lie outside the main windows."""
    return end_states[(end_states["size"] > 1) & ~in_main_window(end_states)]

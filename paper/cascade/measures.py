"""Summaries of the competition studies' tables that figures, claims and the dashboard share."""

from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from paper.grids import nearest

WITHOUT_DRIFT = "without drift"
_NUMBERS = ("one", "two", "three", "four")


def outcome_name(extinct: int) -> str:
    return f"{_NUMBERS[extinct - 1]} extinct" if extinct else "all coexist"


def at_overlap(table: pd.DataFrame, overlap: float) -> pd.DataFrame:
    """The rows of the computed overlap nearest to `overlap`."""
    return nearest(table, "overlap", overlap)


def joint_matrix(joint: pd.DataFrame, overlap: float) -> Floats:
    rows = at_overlap(joint, overlap)
    return np.maximum(rows.probability.to_numpy(), 1e-300).reshape(rows.n1.max() + 1, -1)


def curves(table: pd.DataFrame, column: str, against: str = "overlap") -> pd.DataFrame:
    """One column for each number of extinct species."""
    return table.pivot(index=against, columns="extinct", values=column)


def without_drift(table: pd.DataFrame) -> pd.DataFrame:
    """The control: the equilibrium of the ODE, counted by the same partition."""
    return table.assign(partition=table.without_drift)


def switch(shares: pd.DataFrame, extinct: int) -> float:
    """Where `extinct` or more first becomes the likeliest outcome; infinite if it never does."""
    more = shares.columns >= extinct
    lead = (shares.loc[:, more].max(axis=1) - shares.loc[:, ~more].max(axis=1)).to_numpy()
    if not np.any(lead > 0):
        return np.inf
    first = int(np.argmax(lead > 0))
    span = slice(max(first - 1, 0), first + 1)
    return float(np.interp(0, lead[span], shares.index[span]))


def grouped_outcomes(environment: pd.DataFrame) -> pd.DataFrame:
    """Shares of runs of one size and noise. Many species are grouped as in the paper's Fig 6b."""
    size = int(environment.species.iloc[0])
    edges = [0, *sorted({1, size // 2, size - 1}), size] if size > 4 else list(range(size + 1))
    groups = []
    for order, (first, end) in enumerate(pairwise(edges)):
        name = f"{first} extinct" if end == first + 1 else f"{first}–{end - 1} extinct"
        rows = environment[environment.extinct.between(first, end - 1)].groupby("overlap")
        table = rows.agg(count=("count", "sum"), runs=("runs", "first")).reset_index()
        groups.append(table.assign(order=order, outcome=name, share=table["count"] / table.runs))
    return pd.concat(groups)


def variation_curves(variation: pd.DataFrame, case: str) -> pd.DataFrame:
    """Means and standard errors by method, capacity and number extinct."""
    runs = variation[variation.case == case].groupby(["method", "capacity", "extinct"])
    columns = ["partition", "variation", "gaussian_variation"]
    return runs[columns].mean().join(runs[columns].sem().fillna(0), rsuffix="_error").reset_index()

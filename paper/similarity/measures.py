"""Summaries of this study's tables that figures, claims and the dashboard share."""

import numpy as np
import pandas as pd

from gause.core.estimates import Estimate
from paper.inputs import parameter


def fitted_sizes(thresholds: pd.DataFrame) -> pd.DataFrame:
    return thresholds[
        thresholds.species >= parameter(thresholds, "similarity.thresholds")["fit_from"]
    ]


def exponent(thresholds: pd.DataFrame, column: str) -> Estimate:
    """The least-squares slope of a power law in S, and so in K, which is proportional to it.

    The interval carries over those of the points. It says nothing of how well a power law fits.
    """
    rows = fitted_sizes(thresholds)
    x = np.log(rows.species) - np.log(rows.species).mean()
    weights = x / (x @ x)
    value = weights @ np.log(rows[column])
    half = np.linalg.norm(weights * np.log(rows[f"{column}_high"] / rows[f"{column}_low"]) / 2)
    return Estimate(float(value), float(value - half), float(value + half))


def loop_widths(loops: pd.DataFrame) -> pd.Series:
    """For each run, coexistence on the way out minus that on the way back, averaged over values."""
    keys = ["varied", "wait", "replicate"]
    ways = loops.pivot(index=[*keys, "value"], columns="returning", values="coexistence")
    return (ways[False] - ways[True]).groupby(keys).mean()

"""Summaries of this study's tables that figures, claims and the dashboard share."""

import numpy as np
import pandas as pd

from gause.core.checks import Floats


def histograms(abundances: pd.DataFrame, model: str, edges: Floats) -> Floats:
    """The share of species in each class, for each matrix that did not diverge."""
    runs = abundances[~abundances.diverged].groupby("replicate")[model]
    return np.array([np.histogram(values, edges)[0] / len(values) for _, values in runs])


def extinction_curve(extinction: pd.DataFrame, width: float) -> pd.DataFrame:
    """The chance of extinction in classes of deterministic abundance.

    Species of one matrix share its runs, so the standard error treats each matrix as one sample.
    Classes met in fewer than three matrices are left out.
    """
    kept = extinction[extinction.runs > 0]
    kept = kept.assign(abundance=(kept.deterministic // width + 0.5) * width)
    matrices = kept.groupby(["abundance", "replicate"])[["extinct", "runs"]].sum()
    totals, count = matrices.groupby("abundance").sum(), matrices.groupby("abundance").size()
    probability = totals.extinct / totals.runs
    residuals = matrices.extinct - matrices.runs.mul(probability, level="abundance")
    error = np.sqrt((residuals**2).groupby("abundance").sum() * count / (count - 1)) / totals.runs
    return pd.DataFrame({"probability": probability, "error": error})[count >= 3].reset_index()

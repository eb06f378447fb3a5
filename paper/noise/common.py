"""What several figures of this study draw alike."""

import pandas as pd
from matplotlib.axes import Axes

from paper.palette import COLOURS
from paper.style import mean_with_error, signed

VARIANCE = "variance of interactions, $σ^2$"
SURVIVAL = "share of species surviving, $φ$"
ABUNDANCE = "mean abundance, $M$"


def at_first_horizon(table: pd.DataFrame) -> pd.DataFrame:
    return table[table.horizon == table.horizon.min()]


def against_variance(
    panel: Axes, sweep: pd.DataFrame, theory: pd.DataFrame, column: str, linestyle: str = "-"
) -> None:
    """One series for each Γ, with its instability dashed and its diverged runs counted."""
    instabilities = theory.groupby("correlation").critical_variance.first()
    for series, (correlation, runs) in enumerate(at_first_horizon(sweep).groupby("correlation")):
        label = f"Γ = {signed(correlation)}\n{runs.diverged.sum()} of {len(runs)} diverged"
        mean_with_error(panel, runs, "variance", column, series, label=label, linestyle=linestyle)
        if (instability := instabilities.get(correlation, float("inf"))) < float("inf"):
            panel.axvline(instability, color=COLOURS[series], linestyle="--", linewidth=0.7)
    panel.set_xlabel(VARIANCE)

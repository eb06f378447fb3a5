"""What several figures of this study, and their captions, have in common."""

import pandas as pd
from matplotlib.axes import Axes

from paper.palette import COLOURS
from paper.style import mean_with_error, signed

VARIANCE = "variance of interactions, $σ^2$"
SURVIVAL = "share surviving, $φ$"
ABUNDANCE = "mean abundance, $M$"
ABSOLUTE = r"absolute fluctuations, $h^2_\mathrm{abs}$"
RELATIVE = r"relative fluctuations, $h^2_\mathrm{rel}$"
SCATTERED_MATRICES = 10  # in Fig 9
SCATTER_TOP = 4


def at_first_horizon(table: pd.DataFrame) -> pd.DataFrame:
    return table[table.horizon == table.horizon.min()]


def scattered(abundances: pd.DataFrame) -> pd.DataFrame:
    """The species of Fig 9."""
    return at_first_horizon(abundances[abundances.replicate < SCATTERED_MATRICES])


def predictable(fluctuations: pd.DataFrame) -> pd.DataFrame:
    """The runs that both linear-noise theories cover, with measured over predicted h²_abs."""
    runs = fluctuations.dropna(subset=["absolute_on_noise", "absolute_on_ode"])
    ratios = {}
    for model in ("noise", "ode"):
        seen = runs.absolute_fluctuation
        ratios[f"ratio_on_{model}"] = seen / runs[f"absolute_on_{model}"]
        ratios[f"stationary_ratio_on_{model}"] = seen / runs[f"stationary_on_{model}"]
    return runs.assign(**ratios)


def against_variance(
    panel: Axes, sweep: pd.DataFrame, theory: pd.DataFrame, column: str, linestyle: str = "-"
) -> None:
    """One series for each Γ, with its instability dashed."""
    instabilities = theory.groupby("correlation").critical_variance.first()
    for series, (correlation, runs) in enumerate(at_first_horizon(sweep).groupby("correlation")):
        label = f"Γ = {signed(correlation)}"
        mean_with_error(panel, runs, "variance", column, series, label=label, linestyle=linestyle)
        if (instability := instabilities.get(correlation, float("inf"))) < float("inf"):
            panel.axvline(instability, color=COLOURS[series], linestyle="--", linewidth=0.7)
    panel.set_xlabel(VARIANCE)

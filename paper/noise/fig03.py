"""Survivors and mean abundance over time.

(a) The share of survivors, and (b) the mean abundance, extinct species included.
N = {noise.community.species}, V = {noise.decay.volume}, μ = {noise.community.mean},
Γ = {noise.decay.correlation}, σ² = {noise.decay.variance}. Bands are one standard error over
{noise.decay.runs} matrices. Runs that diverged are left out ({noise/decay diverged}).
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import ABUNDANCE, SURVIVAL
from paper.style import mean_with_band, panels


@figure("decay")
def draw(decay: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2)
    for panel, name, label in zip(
        axes, ("survival", "abundance"), (SURVIVAL, ABUNDANCE), strict=True
    ):
        mean_with_band(panel, decay, "time", f"{name}_ode", linestyle="--", label="deterministic")
        mean_with_band(panel, decay, "time", f"{name}_noise", label="with noise")
        panel.set(xlabel="time, $t$", ylabel=label)
    axes[1].legend()
    return drawn

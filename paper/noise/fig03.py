"""Survivors and mean abundance over time.

(a) The deterministic share of survivors levels off, while with noise it keeps falling. (b) The
mean abundance, extinct species included. Bands are one standard error over matrices.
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
    diverged = decay.groupby("replicate").diverged.first()
    axes[1].legend(title=f"{diverged.sum()} of {len(diverged)} runs diverged")
    return drawn

"""The mean distance between a survivor's abundances in the two models.

Abundances are averaged over time as in Figure 9. N = {noise.community.species},
V = {noise.volume}, μ = {noise.community.mean}; {noise.sweep.runs} matrices a point. Bars are one
standard error, and dashed lines mark the linear instability. Runs that diverged are left out
({noise/sweep diverged}).
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import against_variance
from paper.style import legend_below, panels


@figure("sweep", "theory")
def draw(sweep: pd.DataFrame, theory: pd.DataFrame) -> Figure:
    drawn, (panel,) = panels(height=2.3)
    against_variance(panel, sweep, theory, "dispersion")
    panel.set(ylabel="mean distance, $δx$", ylim=(0, None))
    legend_below(drawn, panel, columns=3)
    return drawn

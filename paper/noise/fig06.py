"""The gap in the share of survivors between the two models, on the same matrices.

At t = {noise.averages.horizons.0}, with N = {noise.community.species}, V = {noise.volume},
μ = {noise.community.mean}; {noise.sweep.runs} matrices a point. Bars are one standard error, and
dashed lines mark the linear instability. Runs that diverged are left out ({noise/sweep diverged}).
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import against_variance
from paper.style import legend_below, panels


@figure("sweep", "theory")
def draw(sweep: pd.DataFrame, theory: pd.DataFrame) -> Figure:
    drawn, (panel,) = panels(height=2.3)
    gaps = sweep.assign(gap=(sweep.survival_ode - sweep.survival_noise).abs())
    against_variance(panel, gaps, theory, "gap")
    panel.set(ylabel=r"$|φ_\mathrm{det} - φ_\mathrm{stoch}|$", ylim=(0, None))
    legend_below(drawn, panel, columns=3)
    return drawn

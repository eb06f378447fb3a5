"""The gap in the share of survivors between the two models, on the same matrices.

Bars are one standard error, and dashed lines mark the linear instability. Diverged runs are left
out.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import against_variance
from paper.style import legend_below, panels


@figure("sweep", "theory")
def draw(sweep: pd.DataFrame, theory: pd.DataFrame) -> Figure:
    drawn, (panel,) = panels(height=3.7)
    gaps = sweep.assign(gap=(sweep.survival_ode - sweep.survival_noise).abs())
    against_variance(panel, gaps, theory, "gap")
    panel.set(ylabel=r"$|φ_\mathrm{det} - φ_\mathrm{stoch}|$", ylim=(0, None))
    legend_below(drawn, panel, columns=3)
    return drawn

"""The logarithm of the biomass in the focal patch, for the cases of Figure 3.

Its long-run slope is the Lyapunov exponent: zero for a species that persists, and negative for one
that dies out. Thin lines are one run, and dashed lines the mean of the logarithms of
{dispersal.trajectories.runs} runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import log_courses
from paper.dispersal.measures import at_dispersal
from paper.figure import figure
from paper.inputs import parameter
from paper.style import legend_below, panels


@figure("trajectories")
def draw(trajectories: pd.DataFrame) -> Figure:
    dispersals = parameter(trajectories, "dispersal.trajectories")["dispersals"]
    drawn, axes = panels(1, len(dispersals), height=1.9)
    for panel, dispersal in zip(axes, dispersals, strict=True):
        log_courses(panel, at_dispersal(trajectories, dispersal))
        panel.set_title(f"$b_2$ = {dispersal:g}")
    legend_below(drawn, axes[0])
    return drawn

"""The cascade under environmental noise.

(a, b) As the paper's text has it: one noise for all species, and extinct means below
{cascade.environment.smaller} of the greatest density at t = {cascade.environment.until}. Dotted
lines are the same without noise. (c, d) For comparison, each species has its own noise, and extinct
means below {cascade.environment.extinct_below} of the greatest.
κ = {cascade.environment.intensity}. A point is {cascade.environment.runs} runs from random starts,
and bands are one standard error.
"""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP
from paper.cascade.measures import grouped_outcomes
from paper.cascade.sequences import runs_of
from paper.figure import figure
from paper.palette import COLOURS
from paper.style import MARKERS, panels


@figure("fluctuations", "environment")
def draw(fluctuations: pd.DataFrame, environment: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, height=1.65, sharex=True, sharey=True)
    for panel, size in zip(axes[:2], fluctuations.species.unique(), strict=True):
        _outcomes(panel, runs_of(fluctuations, species=size), "one noise")
        quiet = grouped_outcomes(runs_of(fluctuations, species=size, noise="none"))
        for order, rows in quiet.groupby("order"):
            panel.plot(rows.overlap, rows.share, ":", color=COLOURS[order], linewidth=1)
    own = environment[environment.noise == "independent"]
    for panel, (_, runs) in zip(axes[2:], own.groupby("species"), strict=True):
        _outcomes(panel, runs, "a noise each")
        panel.set_xlabel(OVERLAP)
    for panel in axes[::2]:
        panel.set_ylabel("probability")
    return drawn


def _outcomes(panel: Axes, runs: pd.DataFrame, noise: str) -> None:
    for (order, outcome), rows in grouped_outcomes(runs).groupby(["order", "outcome"]):
        error, colour = np.sqrt(rows.share * (1 - rows.share) / rows.runs), COLOURS[order]
        panel.plot(
            rows.overlap, rows.share, marker=MARKERS[order], ms=2.5, color=colour, label=outcome
        )
        panel.fill_between(
            rows.overlap, rows.share - error, rows.share + error, color=colour, alpha=0.25, lw=0
        )
    panel.set_title(f"$S$ = {runs.species.iloc[0]}, {noise}")
    panel.legend(loc="center left")

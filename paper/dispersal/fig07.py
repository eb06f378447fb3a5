"""The trade-off on random landscapes.

The weaker competitor's biomass at t = {dispersal.landscapes.until}, averaged over the patches that
are not refuges, with (a) one refuge among more and more patches, and (b) more and more refuges.
Each point is the mean of {dispersal.landscapes.runs} landscapes, with one standard error. Lines use
a connectivity that creates no biomass, and crosses the printed one. Here b₁ =
{dispersal.landscapes.first_dispersal}, and the other rates are those of Figure 2a.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import DISPERSAL
from paper.figure import figure
from paper.palette import COLOURS
from paper.style import mean_with_error, panels


@figure("landscapes", "printed")
def draw(landscapes: pd.DataFrame, printed: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=2.1, sharey=True)
    series = {"patches": ("refuges", 1), "refuges": ("patches", 10)}
    for panel, (varied, (fixed, value)) in zip(axes, series.items(), strict=True):
        crosses = printed[printed[fixed] == value].groupby([varied, "dispersal"]).biomass.mean()
        for k, (count, runs) in enumerate(landscapes[landscapes[fixed] == value].groupby(varied)):
            mean_with_error(
                panel, runs, "dispersal", "biomass", k, label=f"{count}", markersize=2.5
            )
            panel.plot(crosses[count], "x", color=COLOURS[k], markersize=6)
        panel.set(xlabel=DISPERSAL, title=f"{fixed}: {value}")
        panel.legend(title=varied, ncols=1 if varied == "patches" else 2, handlelength=1.2)
    axes[0].set_ylabel("biomass of species 2")
    return drawn

"""The competition–colonisation trade-off.

The weaker competitor's final biomass in the focal patch peaks at intermediate dispersal, under
(a) moderate and (b) strong competition. Boxes show the quartiles over runs. The mean field
overstates it, most of all where dispersal drains the refuge.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import DISPERSAL
from paper.dispersal.measures import entry
from paper.figure import figure
from paper.palette import BLACK, RED
from paper.style import panels, signed


@figure("tradeoff")
def draw(tradeoff: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2)
    for panel, (pressure, runs) in zip(
        axes, entry(tradeoff, 1, 2).groupby("pressure", sort=False), strict=False
    ):
        finals = runs.pivot(index="replicate", columns="dispersal", values="biomass")
        panel.boxplot(
            finals,
            positions=finals.columns,
            widths=0.32,
            manage_ticks=False,
            medianprops={"color": RED},
            boxprops={"linewidth": 0.6},
            whiskerprops={"linewidth": 0.6},
            capprops={"linewidth": 0.6},
            flierprops={"markersize": 1.5, "markeredgewidth": 0.4},
        )
        panel.plot(
            runs.groupby("dispersal").mean_field.first(), ":", color=BLACK, label="mean field"
        )
        panel.set(
            xlabel=DISPERSAL, ylabel="biomass $X_{12}$", title=f"$λ_{{21}}$ = {signed(pressure)}"
        )
    axes[0].legend(loc="lower center")
    return drawn

"""The competition–colonisation trade-off.

The weaker competitor's biomass in the focal patch at t = {dispersal.tradeoff.until}, under (a)
moderate and (b) strong competition; note the two scales. Boxes show the median and quartiles of
{dispersal.tradeoff.runs} runs, and dots the outliers. For both species r =
{dispersal.rates.growth.0} and K = {dispersal.rates.capacity.0}; λ₁₂ =
{dispersal.rates.interaction.0.1}, and a jump carries the share {dispersal.refuge.connectivity.0.1}
of the refuge.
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

"""The trade-off on random landscapes.

The weaker competitor's final biomass, averaged over the patches that are not refuges. (a) One
refuge is spread thinner among more patches. (b) More refuges among ten patches support more. Bars
are one standard error. Connectivity is normalised by source, so that no jump creates biomass.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import DISPERSAL
from paper.figure import figure
from paper.style import mean_with_error, panels


@figure("landscapes")
def draw(landscapes: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, sharey=True)
    series = {
        "patches": landscapes[landscapes.refuges == 1],
        "refuges": landscapes[landscapes.patches == 10],
    }
    for panel, (varied, table) in zip(axes, series.items(), strict=True):
        for k, (count, runs) in enumerate(table.groupby(varied)):
            mean_with_error(panel, runs, "dispersal", "biomass", k, label=f"{count}")
        panel.set_xlabel(DISPERSAL)
        panel.legend(title=varied)
    axes[0].set_ylabel("mean biomass of species 2")
    return drawn

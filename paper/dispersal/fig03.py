"""One run at each of three rates of dispersal.

The focal patch is above, and the refuge below. Rare jumps keep species 2 barely
present, intermediate ones let it dominate, and frequent ones empty its refuge. The other rates are
those of Figure 2a, and each population starts at {dispersal.refuge.initial.0.0}.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import SPECIES
from paper.dispersal.measures import at_dispersal, entry
from paper.figure import figure
from paper.inputs import parameter
from paper.style import legend_below, panels


@figure("trajectories")
def draw(trajectories: pd.DataFrame) -> Figure:
    dispersals = parameter(trajectories, "dispersal.trajectories")["dispersals"]
    drawn, axes = panels(2, len(dispersals), height=1.3, sharex=True, sharey=True)
    for k, panel in enumerate(axes):
        dispersal, patch = dispersals[k % len(dispersals)], k // len(dispersals) + 1
        for species, colour in SPECIES.items():
            rows = entry(at_dispersal(trajectories, dispersal), patch, species)
            panel.plot(
                rows.time,
                np.exp(rows.log_one),
                color=colour,
                linewidth=0.8,
                label=f"species {species}",
            )
        panel.set(
            xlabel="time, $t$", ylabel="biomass", title=f"$b_2$ = {dispersal:g}, patch {patch}"
        )
        panel.label_outer()
    legend_below(drawn, axes[0])
    return drawn

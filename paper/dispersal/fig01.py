"""The two architectures.

(a) A refuge of the weaker competitor feeds one patch where both species live; a jump carries the
share {dispersal.refuge.connectivity.0.1} of its biomass. (b) One of the random landscapes, with the
refuge at its centre. A jump takes the share {dispersal.landscapes.emigration} from a patch, and a
line's width is the part that goes that way. Nothing enters the refuge.
"""

import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import BLUE, GREY, RED
from paper.style import legend_below, panels


@figure("flows")
def draw(flows: pd.DataFrame) -> Figure:
    drawn, (pair, landscape) = panels(1, 2, height=3.3)
    pair.scatter([-0.55, 0.55], [0, 0], 3200, [RED, BLUE], alpha=0.3, linewidths=0)
    pair.text(-0.55, 0, "refuge\nspecies 2", ha="center", va="center")
    pair.text(0.55, 0, "focal patch\nspecies 1, 2", ha="center", va="center")
    pair.annotate(
        "", (0.25, 0), (-0.25, 0), arrowprops={"arrowstyle": "-|>", "color": RED, "lw": 1.5}
    )
    pair.text(0, 0.1, "$ε_{12}$, at rate $b_2$", ha="center")
    pair.set(xlim=(-1, 1), ylim=(-1, 1), xticks=[], yticks=[])
    pair.spines[:].set_visible(False)

    shown = flows[(flows.patches == 10) & (flows.refuges == 1)]
    for source, colour in [(shown.source > 1, GREY), (shown.source == 1, RED)]:
        links = shown[source & (shown.share > 0)]
        ends = links[["x0", "y0", "x1", "y1"]].to_numpy().reshape(-1, 2, 2)
        landscape.add_collection(
            LineCollection(list(ends), colors=colour, linewidths=70 * links.share, alpha=0.6)
        )
    patches = shown[shown.source == shown.destination]
    landscape.plot(patches.x0[1:], patches.y0[1:], "o", color=BLUE, markersize=8, label="patch")
    landscape.plot(patches.x0[:1], patches.y0[:1], "s", color=RED, markersize=8, label="refuge")
    landscape.set(xlabel="$x$", ylabel="$y$", xlim=(-1.05, 1.05), ylim=(-1.05, 1.05), aspect=1)
    legend_below(drawn, landscape)
    return drawn

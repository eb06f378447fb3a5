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
from paper.style import panels


@figure("flows")
def draw(flows: pd.DataFrame) -> Figure:
    drawn, (pair, landscape) = panels(1, 2, height=2.1)
    pair.scatter([-0.6, 0.6], [0, 0], 3000, [RED, BLUE], alpha=0.3, linewidths=0)
    pair.text(-0.6, 0, "refuge\nspecies 2", ha="center", va="center")
    pair.text(0.6, 0, "focal patch\nspecies 1, 2", ha="center", va="center")
    pair.annotate(
        "", (0.25, 0), (-0.25, 0), arrowprops={"arrowstyle": "-|>", "color": RED, "lw": 1.5}
    )
    pair.text(0, 0.1, "$ε_{12}$, rate $b_2$", ha="center")
    pair.set(xlim=(-1, 1), ylim=(-1, 1), xticks=[], yticks=[])
    pair.spines[:].set_visible(False)

    shown = flows[(flows.patches == 10) & (flows.refuges == 1)]
    for source, colour in [(shown.source > 1, GREY), (shown.source == 1, RED)]:
        links = shown[source & (shown.share > 0)]
        ends = links[["x0", "y0", "x1", "y1"]].to_numpy().reshape(-1, 2, 2)
        landscape.add_collection(
            LineCollection(list(ends), colors=colour, linewidths=50 * links.share, alpha=0.6)
        )
    patches = shown[shown.source == shown.destination]
    landscape.plot(patches.x0[1:], patches.y0[1:], "o", color=BLUE, markersize=6, label="patch")
    landscape.plot(patches.x0[:1], patches.y0[:1], "s", color=RED, markersize=6, label="refuge")
    landscape.set(xlabel="$x$", ylabel="$y$", xlim=(-1.05, 1.05), ylim=(-1.05, 1.05), aspect=1)
    landscape.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return drawn

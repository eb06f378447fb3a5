"""The cascade under environmental noise.

(a) Three species and (b) ten, each with its own noise. (c, d) One noise shared by all gives a
narrower cascade. Bands are one standard error. The curves move left as the horizon grows, and the
paper does not state its horizon.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP
from paper.cascade.measures import grouped_outcomes
from paper.figure import figure
from paper.palette import COLOURS
from paper.style import MARKERS, panels


@figure("environment")
def draw(environment: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, height=2.5, sharey=True)
    for panel, ((noise, species), runs) in zip(
        axes, environment.groupby(["noise", "species"]), strict=False
    ):
        for (order, outcome), rows in grouped_outcomes(runs).groupby(["order", "outcome"]):
            error, colour = np.sqrt(rows.share * (1 - rows.share) / rows.runs), COLOURS[order]
            panel.plot(
                rows.overlap, rows.share, marker=MARKERS[order], ms=2.5, color=colour, label=outcome
            )
            panel.fill_between(
                rows.overlap, rows.share - error, rows.share + error, color=colour, alpha=0.25, lw=0
            )
        panel.set(xlabel=OVERLAP, ylabel="probability", title=f"S = {species}, {noise} noise")
        panel.legend(loc="center left")
    return drawn

"""The extinction cascade of three species.

(a) With low mortality, three, then two, then one species is the likeliest state. (b) With high
mortality even total extinction is common. The partition steps whenever a saddle passes a whole
number, while the plain count of empty species is smooth and shows the same cascade.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, cascade_curves, mark
from paper.figure import figure
from paper.style import legend_below, panels


@figure("trio")
def draw(trio: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=3.1)
    for panel, (_, rows) in zip(axes, trio.groupby("case"), strict=False):
        cascade_curves(panel, rows, "overlap", "partition", zeros=True)
        mark(panel, rows.merging_overlap.iloc[0], "$ρ_c$")
        if (vanishing := rows.vanishing_overlap.iloc[0]) < 1:
            mark(panel, vanishing, "eq. 18", "-.")
        panel.set_xlabel(OVERLAP)
    legend_below(drawn, axes[0])
    return drawn

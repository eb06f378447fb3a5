"""The extinction cascade of three species.

Exact probabilities, for (a) r⁺ = {cascade.trio.cases.4a.birth}, r⁻ =
{cascade.trio.cases.4a.death}, μ = {cascade.trio.cases.4a.immigration} and K =
{cascade.trio.cases.4a.capacity}, and (b) the higher mortality r⁻ = {cascade.trio.cases.4b.death}.
The partition steps whenever a saddle passes a whole number; the count of absent species is smooth.
The saddles vanish at ρ_c, the interior peak and dip at eq. 18, and the peaks of two species at
K/4α − 1.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, cascade_curves, mark
from paper.figure import figure
from paper.style import legend_below, panels


@figure("trio")
def draw(trio: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=2.3)
    for panel, (_, rows) in zip(axes, trio.groupby("case"), strict=False):
        cascade_curves(panel, rows, "overlap", "partition", zeros=True)
        mark(panel, rows.merging_overlap.iloc[0], "$ρ_c$")
        if (vanishing := rows.vanishing_overlap.iloc[0]) < 1:
            mark(panel, vanishing, "eq. 18", "-.")
        if 2 * vanishing < 1:  # for three species, eq. 18 is half of K/4α − 1
            mark(panel, 2 * vanishing, "$K/4α - 1$", ":")
        panel.set_xlabel(OVERLAP)
    legend_below(drawn, axes[0])
    return drawn

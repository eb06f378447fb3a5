"""The cascade of three unequal species, by the count of absent species.

Exact probabilities for r⁺ = {cascade.unequal.rates.birth}, r⁻ = {cascade.unequal.rates.death}, μ =
{cascade.unequal.rates.immigration}. (a) Capacities {cascade.unequal.cases.7a.capacity}, with
shifts δ of {cascade.unequal.cases.7a.shifts}. (b) Capacities of
{cascade.unequal.cases.7b.capacity.0}, with shifts of {cascade.unequal.cases.7b.shifts}. Bars show
where each equilibrium without noise is feasible and stable, labelled with the species that it
holds. In the shaded range, a pair and a lone species are both stable.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, cascade_curves
from paper.figure import figure
from paper.palette import COLOURS, GREY
from paper.style import legend_below, panels


@figure("unequal", "ranges")
def draw(unequal: pd.DataFrame, ranges: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=2.45)
    for panel, (case, rows) in zip(axes, unequal.groupby("case"), strict=False):
        cascade_curves(panel, rows, "overlap", "zeros")
        end = rows.overlap.max()
        shown = ranges[(ranges.case == case) & (ranges.low < end)].sort_values(["low", "present"])
        for row, each in enumerate(shown.itertuples()):
            height, high = 1.08 + 0.12 * row, min(each.high, end)
            panel.hlines(height, each.low, high, COLOURS[3 - len(each.present)], linewidth=2.5)
            panel.text(high + 0.01, height, ", ".join(each.present), fontsize=7, va="center")
            if row and each.low < (before := shown.high.iloc[row - 1]) - 1e-6 and before < end:
                panel.axvspan(each.low, before, color=GREY, alpha=0.15, linewidth=0)
        panel.set(xlabel=OVERLAP, xlim=(-0.02, 1.05 * end), ylim=(-0.03, 1.65), yticks=[0, 0.5, 1])
    legend_below(drawn, axes[0])
    return drawn

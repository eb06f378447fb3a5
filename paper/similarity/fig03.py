"""Two thresholds in the overlap of two species.

(a) The saddles (circles) part the states into coexistence and the loss of one or both species.
(b) Coexistence starts to decline at the first threshold, and its peak vanishes at the second. Both
panels have the rates of Fig 2. (c) With r⁻ = {similarity.pairs.cases.small.death} and
K = {similarity.pairs.cases.small.capacity}, species are lost at any overlap. (d) The paper's inset,
with r⁺ = {similarity.pairs.cases.printed.birth} and K = {similarity.pairs.cases.printed.capacity}.
Its printed μ = {similarity.rates.immigration} gives no threshold (dashed), so the symbols show our
own μ = {similarity.pairs.cases.inset.immigration}. All values are exact.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, cascade_curves, mark, partition_map
from paper.cascade.measures import at_overlap
from paper.figure import figure
from paper.palette import BLACK
from paper.style import legend_below, panels


@figure("joint", "points", "pair", "limits")
def draw(
    joint: pd.DataFrame, points: pd.DataFrame, pair: pd.DataFrame, limits: pd.DataFrame
) -> Figure:
    drawn, axes = panels(2, 2, height=2.0)
    overlap = at_overlap(joint, 0.6).overlap.iloc[0]
    image = partition_map(axes[0], joint, points, pair[pair.case == "main"], overlap)
    axes[0].set_title(f"$ρ$ = {overlap:g}")
    drawn.colorbar(image, label=r"$\log_{10} P$", extend="both", shrink=0.85)
    for panel, case in zip(axes[1:], ("main", "small", "inset"), strict=True):
        rows, limit = pair[pair.case == case], limits[limits.case == case].iloc[0]
        cascade_curves(panel, rows, "overlap", "partition")
        mark(panel, limit.merging_overlap, "$ρ_c$")
        if rows.overlap.min() < limit.exclusion_overlap < 1:
            mark(panel, limit.exclusion_overlap, "$ρ_s$", ":")
        panel.set_xlabel(OVERLAP)
    printed = pair[(pair.case == "printed") & (pair.extinct == 0)]
    axes[3].plot(
        printed.overlap, printed.partition, "--", color=BLACK, label="all coexist, as printed"
    )
    legend_below(drawn, axes[3])
    return drawn

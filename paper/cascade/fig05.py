"""The cascade against the strength of demographic noise.

(a, b) Two species, with r⁺ = {cascade.variation.cases.5a.rates.birth}, r⁻ =
{cascade.variation.cases.5a.rates.death}, μ = {cascade.variation.cases.5a.rates.immigration} and ρ
= {cascade.variation.cases.5a.rates.overlap}. (c, d) Three, with r⁺ =
{cascade.variation.cases.5c.rates.birth}, r⁻ = {cascade.variation.cases.5c.rates.death}, μ =
{cascade.variation.cases.5c.rates.immigration} and ρ = {cascade.variation.cases.5c.rates.overlap}.
Left: the coefficient of variation ν (diamonds), its Gaussian limit (eq. D.8), and the probability
of coexistence (circles). Right: the outcomes against ν. Open markers are means of
{cascade.variation.runs} runs of length {cascade.variation.census.duration}, with bars of one
standard error. The rest are exact.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import cascade_curves
from paper.cascade.measures import variation_curves
from paper.figure import figure
from paper.palette import BLACK, BLUE, COLOURS, GREY
from paper.style import MARKERS, panels, plain_log_ticks


@figure("variation")
def draw(variation: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, height=1.85)
    drawn.set_layout_engine("constrained", wspace=0.1)
    for left, right, case in zip(axes[::2], axes[1::2], variation.case.unique(), strict=False):
        table = variation_curves(variation, case)
        exact, simulated = table[table.method == "exact"], table[table.method == "simulated"]
        limit = table.sort_values("capacity")
        left.plot(limit.capacity, limit.gaussian_variation, "--", color=GREY, label="Gaussian $ν$")
        solved, sampled = exact[exact.extinct == 0], simulated[simulated.extinct == 0]
        twin = left.twinx()
        for panel, column, shape, colour in [
            (left, "variation", "D", BLACK),
            (twin, "partition", "o", BLUE),
        ]:
            panel.plot(solved.capacity, solved[column], f"{shape}-", color=colour, ms=3, lw=0.8)
            errors = sampled[f"{column}_error"]
            panel.errorbar(
                sampled.capacity, sampled[column], errors, fmt=shape, color=colour, mfc="none", ms=5
            )
        left.set(
            xlabel="capacity, $K$",
            ylabel="variation, $ν$",
            xscale="log",
            yscale="log",
        )
        plain_log_ticks(left.xaxis, left.yaxis)
        left.legend(loc="center right")
        twin.set_ylabel("coexistence", color=BLUE)
        twin.spines.right.set_visible(True)

        cascade_curves(right, exact, "variation", "partition")
        for extinct, rows in simulated.groupby("extinct"):
            style = {"fmt": MARKERS[extinct], "color": COLOURS[extinct], "mfc": "none", "ms": 5}
            right.errorbar(rows.variation, rows.partition, rows.partition_error, **style)
        right.set(xlabel="coefficient of variation, $ν$", xscale="log", ylim=(-0.03, 1.3))
        plain_log_ticks(right.xaxis)
        right.set_yticks([0, 0.5, 1])
        right.legend(ncols=2, loc="upper right")
    return drawn

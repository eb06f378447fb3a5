"""The limit to similarity among many species.

(a) Richness stays at the size of the pool up to a small overlap and then falls, long before the
deterministic limit (shaded). (b) Random overlaps, against their realised mean. (c, d) The
individuals of one community, scattered at random and coloured by species. (e) Immigration from a
log-series. Bars are one standard error over runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, mark
from paper.cascade.measures import at_overlap
from paper.figure import figure
from paper.palette import BLACK, GREY
from paper.style import WIDTH, letter, mean_with_error


@figure("richness", "marker", "robustness", "snapshots")
def draw(
    richness: pd.DataFrame, marker: pd.DataFrame, robustness: pd.DataFrame, snapshots: pd.DataFrame
) -> Figure:
    drawn = Figure(figsize=(WIDTH, 5.2), layout="constrained")
    axes = drawn.subplot_mosaic("aabb;cdee", height_ratios=[1.25, 1])
    letter([axes[name] for name in "abcde"])
    threshold = marker.iloc[0]

    for series, (species, runs) in enumerate(richness.groupby("species")):
        mean_with_error(axes["a"], runs, "overlap", "richness", series, label=f"S = {species}")
    axes["a"].axvspan(1, 1.4, color=GREY, alpha=0.25, linewidth=0)
    mark(axes["a"], threshold.overlap, f"$ρ_s$, S = {threshold.species:g}")
    axes["a"].set(xlabel=OVERLAP, ylabel="richness", xscale="log", xlim=(None, 1.4), ylim=(0, None))

    unequal = robustness[robustness.unequal == "overlaps"]
    unequal = unequal.assign(
        realised=unequal.groupby(["spread", "overlap"]).mean_overlap.transform("mean")
    )
    for series, (spread, runs) in enumerate(unequal.groupby("spread")):
        mean_with_error(
            axes["b"], runs, "realised", "coexistence", series, label=f"$σ_ρ$ = {spread:g}"
        )
    uneven = robustness[robustness.unequal == "immigration"]
    mean_with_error(axes["e"], uneven, "overlap", "coexistence", 3, label="log-series immigration")
    for name, label in [("b", r"mean overlap, $\langle ρ \rangle$"), ("e", OVERLAP)]:
        axes[name].plot(
            uneven.groupby("overlap").control.mean(), "--", color=BLACK, label="identical species"
        )
        axes[name].set(xlabel=label, ylabel="coexistence, $1 - P(0)$", ylim=(0, 1.03))
    for name in "abe":
        axes[name].legend(loc="upper right", bbox_to_anchor=(0.95, 1))

    for name, overlap in [("c", 0.02), ("d", 0.2)]:
        dots = at_overlap(snapshots[snapshots.species == threshold.species], overlap)
        axes[name].scatter(dots.x, dots.y, 5, dots.member_of, cmap="turbo", linewidths=0)
        label = f"$ρ$ = {dots.overlap.iloc[0]:g}\n{dots.member_of.nunique()} species"
        axes[name].set(xticks=[], yticks=[], xlabel=label, aspect=1)
        axes[name].spines[:].set_visible(True)
    return drawn

"""Diversity is lost quickly and regained slowly.

(a) The overlap (dashed) rises and falls again during the shaded spans. (b, c) The overlap or the
capacity moves in steps, each held for Δt. The way back (dashed, open markers) lies below the way
out until Δt is long enough for immigration to catch up. Bands and bars are one standard error.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP
from paper.figure import figure
from paper.inputs import parameter
from paper.palette import BLACK, GREY
from paper.style import WIDTH, letter, mean_with_band, mean_with_error

_COEXISTENCE = "coexistence, $1 - P(0)$"


@figure("ramp", "loops")
def draw(ramp: pd.DataFrame, loops: pd.DataFrame) -> Figure:
    drawn = Figure(figsize=(WIDTH, 5.4), layout="constrained")
    axes = drawn.subplot_mosaic("aa;bc", height_ratios=[0.8, 1])
    letter(list(axes.values()))
    mean_with_band(axes["a"], ramp, "time", "coexistence", label=_COEXISTENCE)
    axes["a"].plot(ramp.groupby("time").overlap.first(), "--", color=BLACK, label=OVERLAP)
    knots = parameter(ramp, "similarity.ramp")["times"]
    for start, end in (knots[2:4], knots[4:6]):
        axes["a"].axvspan(start, end, color=GREY, alpha=0.25, linewidth=0)
    axes["a"].set(xlabel="time", ylabel="coexistence and overlap", ylim=(0, 1.03), xmargin=0)
    axes["a"].legend(loc="center right")

    for name, varied, label in [("b", "overlap", OVERLAP), ("c", "capacity", "capacity, $K$")]:
        for series, (wait, runs) in enumerate(loops[loops.varied == varied].groupby("wait")):
            turn = runs.time[~runs.returning].max()
            out, back = runs[runs.time <= turn], runs[runs.time >= turn]
            mean_with_error(axes[name], out, "value", "coexistence", series, label=f"Δt = {wait:g}")
            mean_with_error(
                axes[name], back, "value", "coexistence", series, linestyle="--", mfc="white"
            )
        axes[name].set(xlabel=label, ylabel=_COEXISTENCE)
        axes[name].locator_params(axis="x", nbins=5)
        axes[name].legend()
    return drawn

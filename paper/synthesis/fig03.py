"""Drift takes the base of a food web, where a higher threshold takes its top.

Above: the commonest community of each end state, run as individuals from its equilibrium to
t = {synthesis.webs.horizons.1}, with nothing invading; {synthesis.webs.runs} runs, with bars of one
standard error. Dotted lines are the control, in which every level turns over as fast as the base.
Below: the mean species of the end state that each threshold assembles, without drift.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import COLOURS
from paper.style import legend_below, mean_with_error, panels
from paper.synthesis.measures import latest, occupancies


@figure("webs", "thresholds")
def draw(webs: pd.DataFrame, thresholds: pd.DataFrame) -> Figure:
    runs, count = latest(webs.assign(share=webs.kept / webs.species)), webs.resource.nunique()
    drawn, axes = panels(2, count, height=1.55, sharey=True)
    groups = runs.groupby("resource")
    for above, below, (resource, own) in zip(axes[:count], axes[count:], groups, strict=True):
        start = own.groupby("level").species.first()
        assembled = occupancies(thresholds, resource, len(start))
        for level, rows in own.groupby("level"):
            series = level - 1
            mean_with_error(
                above, rows[~rows.even], "volume", "share", series, label=f"level {level}"
            )
            above.plot(rows[rows.even].groupby("volume").share.mean(), ":", color=COLOURS[series])
            below.plot(assembled[level] / start[level], color=COLOURS[series])
        sizes = ", ".join(map(str, start))
        above.set(title=f"R = {resource:g}: {sizes} species", xlabel="volume, V")
        above.set_xticks(own.volume.unique())
        below.set(xlabel="threshold, $n_c$")
    drawn.supylabel("species, over those at the start", fontsize="medium")
    legend_below(drawn, axes[count - 1])
    return drawn

"""The cascade among uneven competitors, with and without mutualists.

Each of {synthesis.uneven.matrices} communities keeps its pattern of overlaps while their mean
grows. The rates are those of Cascade 4a, and the counts are averaged over a time of
{synthesis.uneven.horizons.1}. Dotted lines are the ODE, in which a species with less than one
individual counts as absent. (c) The overlaps at which the larger community passes each loss. Bands
and bars are one standard error.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import COLOURS
from paper.style import legend_below, mean_with_band, mean_with_error, panels
from paper.synthesis.measures import KINDS, latest, steps


@figure("uneven")
def draw(uneven: pd.DataFrame) -> Figure:
    runs = latest(uneven)
    drawn, (*axes, last) = panels(1, 1 + runs.species.nunique(), height=2.2)
    for series, (kind, label) in enumerate(KINDS.items()):
        own, colour = runs[runs.kind == kind], COLOURS[series]
        for panel, (size, rows) in zip(axes, own.groupby("species"), strict=True):
            mean_with_band(panel, rows, "overlap", "absent", color=colour, label=label)
            panel.plot(rows.groupby("overlap").without_drift.mean(), ":", color=colour)
            panel.set(title=f"S = {size}", xlabel="mean overlap, ρ", ylabel="species absent")
        passed = steps(rows)
        mean_with_error(last, passed, "loss", "overlap", series)
    last.set(xlabel="species lost", ylabel="threshold of overlap", xticks=passed.loss.unique())
    legend_below(drawn, axes[0])
    return drawn

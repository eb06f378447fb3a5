"""A sequence of extinctions after a top predator invades.

Each panel starts at the previous removal and shows where the densities would go without another.
The vertical line is the next extinction. Solid lines are integrated, and dashed ones approximate.
Only levels that lose species are drawn. R = {assembly.invasions.cases.fig4.resource}, and the
levels hold {assembly.invasions.cases.fig4.occupancy} species.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import threshold_line
from paper.figure import figure
from paper.palette import COLOURS, GREY
from paper.style import legend_below, panels


@figure("paths", "extinctions")
def draw(paths: pd.DataFrame, extinctions: pd.DataFrame) -> Figure:
    events = extinctions.query("case == 'fig4' and method == 'numerical'")
    drawn, axes = panels(1, 4, height=2.2, sharex=True, sharey=True)
    for panel, event in zip(axes, events.itertuples(), strict=False):
        rows = paths[(paths.case == "fig4") & (paths.phase == event.order) & (paths.time <= 2)]
        for colour, level in zip(COLOURS, sorted(events.level.unique()), strict=False):
            for method, path in rows[rows.level == level].groupby("method"):
                dashes, label = ("-", f"level {level}") if method == "numerical" else ("--", None)
                panel.plot(path.time, path.density, dashes, color=colour, label=label)
        threshold_line(panel, paths)
        panel.axvline(event.time, color=GREY, linewidth=0.8)
        panel.set(
            title=f"level {event.level} at\n$t$ = {event.time:.3f}",
            xlabel="time, $t$",
            ylabel="density",
        )
        panel.label_outer()
    legend_below(drawn, axes[0])
    return drawn

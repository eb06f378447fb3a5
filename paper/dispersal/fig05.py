"""An Allee effect: the mean in the focal patch (top), and three runs unlike it.

The mean is of {dispersal.allee.runs} runs, in a band of one standard error. Below are the first run
that keeps species 1, the first that loses it, and the one that loses the refuge soonest. The
threshold is a = {dispersal.allee.allee}, and the other rates are those of Figure 2a. We chose each
b₂ to meet one of the two printed shares of survivors, so this figure tests nothing.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import SPECIES, mean_courses
from paper.dispersal.measures import at_dispersal, entry
from paper.figure import figure
from paper.inputs import parameter
from paper.palette import GREY
from paper.style import legend_below, panels

_EXAMPLES = {
    "run_1": "species 1 lasts",
    "run_2": "species 1 is lost",
    "run_3": "the refuge is lost",
}


@figure("allee")
def draw(allee: pd.DataFrame) -> Figure:
    dispersals = parameter(allee, "dispersal.allee")["dispersals"]
    drawn, axes = panels(4, len(dispersals), height=1.3, sharex=True, sharey=True)
    for column, dispersal in enumerate(dispersals):
        course = at_dispersal(allee[allee.time <= 200], dispersal)
        top, *below = axes[column :: len(dispersals)]
        mean_courses(top, course, 1)
        top.set_title(f"$b_2$ = {dispersal:g}, mean")
        for panel, (run, title) in zip(below, _EXAMPLES.items(), strict=True):
            refuge = entry(course, 2, 2)
            panel.plot(refuge.time, refuge[run], color=GREY, linewidth=0.8)
            for species, colour in SPECIES.items():
                rows = entry(course, 1, species)
                panel.plot(rows.time, rows[run], color=colour, linewidth=0.8)
            panel.set_title(title)
        below[-1].set_xlabel("time, $t$")
    axes[0].plot([], [], color=GREY, label="species 2 in its refuge")
    drawn.supylabel("biomass", fontsize="medium")
    legend_below(drawn, axes[0])
    return drawn

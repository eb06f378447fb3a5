"""The focal patch under an Allee effect: the mean over runs (top) and three single runs.

The paper's text does not determine this figure, since the dispersal rates that it points to give
all or no survivors. We show the two rates that each match one of its printed shares of survivors.
Species 1's fate is settled early, and differs from run to run.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import SPECIES, mean_courses
from paper.dispersal.measures import at_dispersal, entry
from paper.figure import figure
from paper.inputs import parameter
from paper.style import legend_below, panels


@figure("allee")
def draw(allee: pd.DataFrame) -> Figure:
    dispersals = parameter(allee, "dispersal.allee")["dispersals"]
    drawn, axes = panels(4, len(dispersals), height=1.5, sharex=True, sharey=True)
    for column, dispersal in enumerate(dispersals):
        course = at_dispersal(allee[allee.time <= 200], dispersal)
        top, *below = axes[column :: len(dispersals)]
        mean_courses(top, course, 1)
        top.set_title(f"$b_2$ = {dispersal:g}, mean")
        for run, panel in enumerate(below, start=1):
            for species, colour in SPECIES.items():
                rows = entry(course, 1, species)
                panel.plot(rows.time, rows[f"run_{run}"], color=colour, linewidth=0.8)
            panel.set_title(f"run {run}")
        below[-1].set_xlabel("time, $t$")
    drawn.supylabel("biomass in the focal patch", fontsize="medium")
    legend_below(drawn, axes[0])
    return drawn

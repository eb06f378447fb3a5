"""An Allee effect: the mean in the focal patch (top), and three runs.

The mean is of {dispersal.allee.runs} runs, in a band of one standard error. Below are the first run
that keeps species 1 longest, the first that loses it, if any does, and the one that loses the
refuge soonest. The threshold is a = {dispersal.allee.allee}, and the other rates are those of Fig
2a. Three columns have the paper's b₂. We chose the two that are starred to meet the printed
shares of survivors, so those test nothing.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import SPECIES, mean_courses
from paper.dispersal.measures import at_dispersal, entry
from paper.figure import figure
from paper.inputs import parameter
from paper.palette import GREY
from paper.style import WIDTH, legend_below

_EXAMPLES = ("run_1", "run_2", "run_3")


@figure("allee")
def draw(allee: pd.DataFrame) -> Figure:
    settings = parameter(allee, "dispersal.allee")
    dispersals = sorted(settings["dispersals"] + settings["as_printed"])
    drawn = Figure(figsize=(WIDTH, 3.4), layout="constrained")
    axes = list(drawn.subplots(4, len(dispersals), sharex=True, sharey=True, squeeze=False).ravel())
    for column, dispersal in enumerate(dispersals):
        course = at_dispersal(allee[allee.time <= 200], dispersal)
        top, *below = axes[column :: len(dispersals)]
        mean_courses(top, course, 1)
        top.set_title(f"$b_2$ = {dispersal:g}{'*' * (dispersal in settings['dispersals'])}")
        for panel, run in zip(below, _EXAMPLES, strict=True):
            refuge = entry(course, 2, 2)
            panel.plot(refuge.time, refuge[run], color=GREY, linewidth=0.8)
            for species, colour in SPECIES.items():
                rows = entry(course, 1, species)
                panel.plot(rows.time, rows[run], color=colour, linewidth=0.8)
        below[-1].set_xlabel("time, $t$")
    axes[0].plot([], [], color=GREY, label="species 2 in its refuge")
    for panel, name in zip(axes[:: len(dispersals)], ("mean", *_EXAMPLES), strict=True):
        panel.set_ylabel(name.replace("_", " "))
    drawn.supylabel("biomass", fontsize="medium")
    legend_below(drawn, axes[0])
    return drawn

"""Two equal competitors race for a central patch.

(a, b) The mean biomass of each there at t = {dispersal.priority.until}, when each starts alone in
its own source. (c) The share of runs in which species 1 ends with more, with one standard error and
logistic fits, from that start and two others: each ahead in its source, or all evenly mixed. There
are {dispersal.priority.runs} runs for each pair of rates; r = {dispersal.priority.model.growth.0},
K = {dispersal.priority.model.capacity.0}, λ = {dispersal.priority.model.interaction.0.1}, and a
jump carries the share {dispersal.priority.model.connectivity.1.0}.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import expit

from paper.dispersal.measures import logistic_slope, races_by_start
from paper.figure import figure
from paper.palette import COLOURS
from paper.style import WIDTH, letter, mean_with_error


@figure("priority", "starts")
def draw(priority: pd.DataFrame, starts: pd.DataFrame) -> Figure:
    drawn = Figure(figsize=(WIDTH, 5.2), layout="constrained")
    axes = drawn.subplot_mosaic("ab;cc", height_ratios=[1.2, 1])
    letter(list(axes.values()))
    means = priority.groupby(["second", "first"])[["biomass_1", "biomass_2"]].mean()
    for name, column in zip("ab", means, strict=True):
        table = means[column].unstack()
        mesh = axes[name].pcolormesh(
            table.columns, table.index, table, vmin=0, vmax=means.max().max()
        )
        axes[name].set(xlabel="$b_1$", ylabel="$b_2$", title=f"species {column[-1]}", aspect=1)
    drawn.colorbar(mesh, ax=[axes["a"], axes["b"]], label="mean biomass in the centre")

    for k, (start, runs) in enumerate(races_by_start(priority, starts).items()):
        lead = np.linspace(runs.lead.min(), runs.lead.max(), 101)
        axes["c"].plot(lead, expit(logistic_slope(runs).value * lead), color=COLOURS[k])
        mean_with_error(axes["c"], runs, "lead", "wins", k, linestyle="none", label=start)
    axes["c"].set(xlabel="$b_1 - b_2$", ylabel="probability that species 1 wins")
    axes["c"].legend(title="start", loc="center right")
    return drawn

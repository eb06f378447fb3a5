"""Between equal competitors, the faster disperser takes the central patch.

(a, b) The mean final biomass of each species there. (c) The share of runs in which species 1 ends
with more, with one standard error and a logistic fit.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import expit

from paper.dispersal.measures import logistic_slope, races
from paper.figure import figure
from paper.palette import RED
from paper.style import WIDTH, letter, mean_with_error


@figure("priority")
def draw(priority: pd.DataFrame) -> Figure:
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

    runs = races(priority)
    slope, lead = logistic_slope(runs).value, np.linspace(runs.lead.min(), runs.lead.max(), 101)
    axes["c"].plot(lead, expit(slope * lead), color=RED, label=f"logistic, slope {slope:.1f}")
    mean_with_error(axes["c"], runs, "lead", "wins", 0, linestyle="none", label="simulated")
    axes["c"].set(xlabel="$b_1 - b_2$", ylabel="probability that species 1 wins")
    axes["c"].legend()
    return drawn

"""Two equal competitors race for a central patch.

(a, b) The mean biomass of each there at t = {dispersal.priority.until}, when each starts alone in
its own source. (c) The share of runs in which species 1 ends with more, with one standard error,
from that start and two others: each ahead in its source, or all evenly mixed. There
are {dispersal.priority.runs} runs for each pair of rates; r = {dispersal.priority.model.growth.0},
K = {dispersal.priority.model.capacity.0}, λ = {dispersal.priority.model.interaction.0.1}, and a
jump carries the share {dispersal.priority.model.connectivity.1.0}.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.measures import races_by_start
from paper.figure import figure
from paper.style import WIDTH, letter, mean_with_error


@figure("priority", "starts")
def draw(priority: pd.DataFrame, starts: pd.DataFrame) -> Figure:
    drawn = Figure(figsize=(WIDTH, 2.1), layout="constrained")
    axes = drawn.subplot_mosaic("abc", width_ratios=[1, 1, 1.5])
    letter(list(axes.values()))
    means = priority.groupby(["second", "first"])[["biomass_1", "biomass_2"]].mean()
    for name, column in zip("ab", means, strict=True):
        table = means[column].unstack()
        mesh = axes[name].pcolormesh(
            table.columns, table.index, table, vmin=0, vmax=means.max().max()
        )
        axes[name].set(xlabel="$b_1$", ylabel="$b_2$", title=f"species {column[-1]}")
    drawn.colorbar(mesh, ax=[axes["a"], axes["b"]], label="biomass")

    for k, (start, runs) in enumerate(races_by_start(priority, starts).items()):
        mean_with_error(axes["c"], runs, "lead", "wins", k, label=start, markersize=2.5)
    axes["c"].set(xlabel="$b_1 - b_2$", ylabel="share that species 1 wins")
    axes["c"].legend(loc="center right", handlelength=1)
    return drawn

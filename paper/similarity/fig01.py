"""Overlap in the use of a resource measures how similar two species are.

Two Gaussian curves, (a) {similarity.niches.distances.0} and (b) {similarity.niches.distances.1}
widths apart. The overlap ρ is the integral of their product over that of one curve's square.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import BLUE, RED
from paper.style import legend_below, panels


@figure("niches")
def draw(niches: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=1.8, sharey=True)
    for panel, (_, use) in zip(axes, niches.groupby("distance", sort=False), strict=False):
        for species, colour, dashes in [(1, BLUE, "-"), (2, RED, "--")]:
            curve = use[f"use_{species}"]
            panel.plot(use.resource, curve, dashes, color=colour, label=f"species {species}")
            panel.fill_between(use.resource, curve, color=colour, alpha=0.2, linewidth=0)
        panel.set(xlabel="resource, in niche widths", xlim=(-5, 5), ylim=(0, 1.05))
        panel.set_title(f"$ρ$ = {use.overlap.iloc[0]:.2f}")
    axes[0].set_ylabel("relative use")
    legend_below(drawn, axes[0])
    return drawn

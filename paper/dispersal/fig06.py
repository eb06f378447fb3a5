"""Extinction times under an Allee effect, among the runs that lose the species.

Species 1 in the focal patch (top) goes early or not at all. Species 2 in its refuge (bottom) goes
at a nearly steady rate. Neither dispersal rate gives both of the paper's shares of survivors.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import SPECIES
from paper.dispersal.measures import at_dispersal, entry
from paper.figure import figure
from paper.inputs import parameter
from paper.style import panels


@figure("extinctions")
def draw(extinctions: pd.DataFrame) -> Figure:
    dispersals = parameter(extinctions, "dispersal.allee")["dispersals"]
    drawn, axes = panels(2, len(dispersals), height=2.2, sharex="row")
    for k, panel in enumerate(axes):
        species, dispersal = k // len(dispersals) + 1, dispersals[k % len(dispersals)]
        times = entry(at_dispersal(extinctions, dispersal), species, species).time
        panel.hist(times[np.isfinite(times)], bins=25, color=SPECIES[species])
        panel.set(xlabel=f"extinction time of species {species}", ylabel="runs")
        panel.set_title(f"$b_2$ = {dispersal:g}: {np.isinf(times).mean():.1%} survive")
        panel.locator_params(axis="y", integer=True)
    return drawn

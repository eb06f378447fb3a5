"""What several figures of this study draw alike."""

import pandas as pd
from matplotlib.axes import Axes

from paper.dispersal.measures import entry
from paper.palette import BLACK, BLUE, RED

DISPERSAL = "dispersal of species 2, $b_2$"
SPECIES = {1: BLUE, 2: RED}


def log_courses(panel: Axes, course: pd.DataFrame) -> None:
    """ln X of both species in patch 1: one run, and the mean over runs of the logarithm."""
    for species, colour in SPECIES.items():
        rows = entry(course, 1, species)
        panel.plot(
            rows.time,
            rows.log_one,
            alpha=0.5,
            color=colour,
            linewidth=0.6,
            label=f"species {species}, one run",
        )
        panel.plot(
            rows.time, rows.log_mean, "--", color=colour, zorder=3, label=f"species {species}, mean"
        )
    panel.set(xlabel="time, $t$", ylabel=r"$\ln X_{1j}$")


def mean_courses(panel: Axes, course: pd.DataFrame, patch: int) -> None:
    """The mean biomass in a band of one standard error, and the mean field."""
    for species, colour in SPECIES.items():
        rows = entry(course, patch, species)
        panel.plot(rows.time, rows["mean"], color=colour, label=f"species {species}")
        panel.fill_between(
            rows.time,
            rows["mean"] - rows.error,
            rows["mean"] + rows.error,
            color=colour,
            alpha=0.25,
            lw=0,
        )
        panel.plot(rows.time, rows.mean_field, ":", color=colour)
    panel.plot([], [], ":", color=BLACK, label="mean field")

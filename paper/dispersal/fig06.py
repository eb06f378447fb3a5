"""Extinction under an Allee effect, and how it depends on what the paper leaves open.

(a, b) The distribution of extinction times in Figure 5, as the share of {dispersal.allee.runs} runs
still above a/2, at the paper's rates (coloured) and ours (black).
 (c, d) The share alive at t = {dispersal.allee.until} at other rates, and for
species 1 from other starts of its rival, with one standard error. There are
{dispersal.sensitivity.runs} runs for each rate and start; the refuge does not feel the start, so
(d) pools them. Dotted lines are the printed shares.
"""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paper.dispersal.common import DISPERSAL
from paper.dispersal.measures import SURVIVORS, lifetimes
from paper.figure import figure
from paper.inputs import parameter
from paper.palette import BLACK, GREEN, GREY, ORANGE, PINK
from paper.style import mean_with_error, panels

_TITLES = {1: "species 1 in the focal patch", 2: "species 2 in its refuge"}


@figure("extinctions", "sensitivity")
def draw(extinctions: pd.DataFrame, sensitivity: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, height=1.7, sharey=True)
    for species, curves, shares in zip(_TITLES, axes[:2], axes[2:], strict=True):
        _survival(curves, extinctions, species)
        curves.set(xlabel="time, $t$", title=_TITLES[species])
        shares.set(xlabel=DISPERSAL, title=_TITLES[species])
        for panel in (curves, shares):
            panel.axhline(SURVIVORS[species], color=GREY, linestyle=":", zorder=0)
    for k, (start, runs) in enumerate(sensitivity.groupby("start")):
        mean_with_error(axes[2], runs, "dispersal", "alive_1", k, label=f"{start:g}")
    mean_with_error(axes[3], sensitivity, "dispersal", "alive_2", 0, color=BLACK)
    drawn.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=5)
    axes[0].set_ylabel("share alive")
    axes[2].set_ylabel("alive at the end")
    axes[2].legend(title="$X_{12}(0)$", loc="center left", bbox_to_anchor=(1, 0.5))
    return drawn


def _survival(panel: Axes, extinctions: pd.DataFrame, species: int) -> None:
    settings = parameter(extinctions, "dispersal.allee")
    styles = [
        *zip(settings["as_printed"], (GREEN, ORANGE, PINK), "---", strict=True),
        *zip(settings["dispersals"], (BLACK, BLACK), ("-", "--"), strict=True),
    ]
    for dispersal, colour, dashes in sorted(styles):
        times = np.sort(lifetimes(extinctions, dispersal, species))
        steps = np.r_[0, times[np.isfinite(times)], settings["until"]]
        alive = 1 - np.searchsorted(times, steps, side="right") / len(times)
        panel.step(steps, alive, dashes, where="post", color=colour, label=f"$b_2$ = {dispersal:g}")

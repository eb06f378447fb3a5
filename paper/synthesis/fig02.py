"""With whole individuals the hump survives, but the coexistence needs a large habitat.

(a) The refuge of Dispersal 2, with migrants that move singly, at t = {synthesis.horizons.1};
{synthesis.hump.runs} runs, with bars of one standard error. In the control they come from a
mainland that is never drained. (b) The last case of Dispersal 10: the share of
{synthesis.coexistence.runs} runs in which the contested patch holds both species, with 95%
intervals.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from gause.core.estimates import share
from paper.figure import figure
from paper.palette import COLOURS
from paper.style import mean_with_error, panels
from paper.synthesis.measures import latest, together


@figure("hump", "coexistence")
def draw(hump: pd.DataFrame, coexistence: pd.DataFrame) -> Figure:
    drawn, (left, right) = panels(1, 2, height=2.1)
    for series, (volume, runs) in enumerate(latest(hump).groupby("volume")):
        single = runs.movement == "singly"
        mean_with_error(left, runs[single], "dispersal", "second", series, label=f"V = {volume:g}")
        control = runs[~single].groupby("dispersal").second.mean()
        left.plot(control, ":", color=COLOURS[series], label="its control")
    left.set(xlabel="dispersal of species 2, $b_2$", ylabel="its density where both live")
    left.set_ylim(0, 2.2)
    left.legend(ncols=2, loc="upper left")

    for series, (movement, runs) in enumerate(coexistence.groupby("movement")):
        groups = together(runs).groupby([runs.volume, runs.horizon])
        found = [share(both.sum(), len(both)) for _, both in groups]
        value, low, high = np.array([[each.value, each.low, each.high] for each in found]).T
        places = np.arange(len(found)) + 0.2 * series - 0.1
        right.errorbar(places, value, [value - low, high - value], fmt="o", label=movement)
    right.set_xticks(range(len(found)), [f"V = {v:g}\nt = {t:g}" for v, t in groups.groups])
    right.set(ylabel="share of runs with both", ylim=(-0.03, 1))
    right.legend(title="migrants move", loc="upper left")
    return drawn

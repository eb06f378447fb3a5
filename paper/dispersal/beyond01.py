"""Growth when rare, where jumps and their mean field part ways.

(a) In the refuge of Figure 2 the exact exponent (lines) turns negative at a lower dispersal than
the mean field's, and environmental noise of strength σ lowers it further. (b) With the rates of
Figure 10, the mean field never lets species 1 invade, but the jumps do. Points are means of
{dispersal.rare.runs} runs to t = {dispersal.rare.until}, with one standard error.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import DISPERSAL
from paper.figure import figure
from paper.palette import BLACK, COLOURS, GREY
from paper.style import mean_with_error, panels


@figure("persistence", "invasion")
def draw(persistence: pd.DataFrame, invasion: pd.DataFrame) -> Figure:
    drawn, (refuge, invader) = panels(1, 2, height=1.85)
    for k, (noise, runs) in enumerate(persistence.groupby("noise")):
        refuge.plot(runs.groupby("dispersal").exact.first(), color=COLOURS[k], linewidth=0.8)
        mean_with_error(
            refuge,
            runs,
            "dispersal",
            "exponent",
            k,
            linestyle="none",
            label=f"jumps, $σ$ = {noise:g}",
        )
    mean_with_error(invader, invasion, "dispersal", "exponent", 0, label="jumps")
    for panel, runs, who in [
        (refuge, persistence, "2"),
        (invader, invasion, "1"),
    ]:
        panel.plot(
            runs.groupby("dispersal").mean_field.first(), ":", color=BLACK, label="mean field"
        )
        panel.axhline(0, color=GREY, linewidth=0.6, zorder=0)
        panel.set(xlabel=DISPERSAL, ylabel=f"exponent of species {who}")
        panel.legend()
    return drawn

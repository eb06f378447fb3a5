"""Five levels, whole graphs, and succession.

(a) Integrated end states past the paper's last R, with the printed end of the next window (dashed)
and the span that eqs. 24 and 37 give (shaded). The small sets before it are new. Panels (b) to (d)
take up subjects of the authors' Part II. (b) The
number of communities that can be assembled from an empty habitat. (c) Expected richness and (d)
the chance that an invasion changes nothing, over the first
{assembly.whole_graphs.succession.invasions} invasions.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import RESOURCE, end_state_sizes
from paper.assembly.measures import PRINTED_WINDOW
from paper.figure import figure
from paper.palette import BLACK
from paper.style import WIDTH, letter


@figure("five_levels", "thresholds", "whole_graphs", "succession")
def draw(
    five_levels: pd.DataFrame,
    thresholds: pd.DataFrame,
    whole_graphs: pd.DataFrame,
    succession: pd.DataFrame,
) -> Figure:
    drawn = Figure(figsize=(WIDTH, 4), layout="constrained")
    axes = list(drawn.subplot_mosaic("aaa;bcd").values())
    letter(axes)
    window, growth, richness, resistance = axes
    end_state_sizes(window, five_levels, thresholds)
    window.axvline(PRINTED_WINDOW[1], color=BLACK, linestyle="--", linewidth=0.8)
    growth.plot(whole_graphs.resource, whole_graphs.explored, ".-", linewidth=0.6)
    growth.set(xlabel=RESOURCE, ylabel="whole graph", yscale="log")
    for resource, course in succession.groupby("resource"):
        richness.plot(course.invasions, course.richness, label=f"$R$ = {resource:g}")
        resistance.plot(course.invasions, course.resistance)
    richness.set(xlabel="invasions", ylabel="richness", ylim=(0, 1.7 * succession.richness.max()))
    resistance.set(xlabel="invasions", ylabel="resistance", ylim=(0, 1))
    richness.legend(loc="upper left", handlelength=1)
    return drawn

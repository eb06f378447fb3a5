"""Five levels, whole graphs, and succession.

(a) Integrated end states across the next window, with its printed end (dashed) and the span that
eqs. 24 and 37 give (shaded). Panels (b) to (d) take up subjects of the authors' Part II. (b) The
number of communities that can be assembled from an empty habitat. (c) Expected richness and (d)
the chance that an invasion changes nothing, over the first
{assembly.whole_graphs.succession.invasions} invasions.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import RESOURCE
from paper.assembly.measures import PRINTED_WINDOW
from paper.figure import figure
from paper.palette import BLACK, SKY
from paper.style import panels


@figure("five_levels", "thresholds", "whole_graphs", "succession")
def draw(
    five_levels: pd.DataFrame,
    thresholds: pd.DataFrame,
    whole_graphs: pd.DataFrame,
    succession: pd.DataFrame,
) -> Figure:
    drawn, (window, growth, richness, resistance) = panels(2, 2, height=2.5)
    limits = thresholds.set_index("levels")
    window.axvspan(limits.recurrent[5], limits.minimum[6], color=SKY, alpha=0.2, linewidth=0)
    window.axvline(PRINTED_WINDOW[1], color=BLACK, linestyle="--", linewidth=0.8)
    window.plot(five_levels.resource, five_levels["size"], "o-", linewidth=0.6)
    window.set(xlabel=RESOURCE, ylabel="size of the end state", yscale="log")
    growth.plot(whole_graphs.resource, whole_graphs.explored, ".-", linewidth=0.6)
    growth.set(xlabel=RESOURCE, ylabel="size of the whole graph", yscale="log")
    for resource, course in succession.groupby("resource"):
        richness.plot(course.invasions, course.richness, label=f"$R$ = {resource:g}")
        resistance.plot(course.invasions, course.resistance)
    richness.set(xlabel="invasions", ylabel="expected richness")
    resistance.set(xlabel="invasions", ylabel="resistance to invasion", ylim=(0, 1))
    richness.legend(loc="center right", bbox_to_anchor=(1, 0.68))
    return drawn

"""The number of communities in the end state, by both methods.

(a) Windows of large end states alternate with single, uninvadable communities. Grey lines mark
where the number of levels, L, rises. (b) The difference between the methods. R runs from
{assembly.end_states.resources.0} to {assembly.end_states.resources.1} in steps of
{assembly.end_states.resources.2}. In Figures 5 to 8 the approximation uses eq. 13 and lets a lower
invader grow first.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import level_spans, stacked
from paper.assembly.measures import by_method
from paper.figure import figure
from paper.palette import BLACK, BLUE, RED


@figure("end_states")
def draw(end_states: pd.DataFrame) -> Figure:
    drawn, (main, difference) = stacked()
    sizes = by_method(end_states, "size")
    main.plot(
        sizes.numerical,
        "o",
        color=BLUE,
        mfc="none",
        mew=0.6,
        markersize=4,
        label="numerical, $N_0$",
    )
    main.plot(sizes.approximate, "+", color=RED, mew=0.6, markersize=3, label="approximate, $N$")
    main.set(ylabel="communities", yscale="log", ylim=(0.7, 1.6 * sizes.max().max()))
    main.legend(loc="lower right", bbox_to_anchor=(0.97, 0.08))
    level_spans(main, end_states)
    difference.plot((sizes.approximate - sizes.numerical).abs(), color=BLACK, linewidth=0.8)
    difference.set_ylabel("$|N - N_0|$")
    return drawn

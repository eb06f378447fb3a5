"""The mean number of species in the end state.

(a) Communities are weighted by their long-run probability, with all levels invaded equally often.
(b) The approximation's relative error. The values of R are those of Figure 5.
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
    richness = by_method(end_states, "mean_richness")
    main.plot(richness.numerical, color=BLUE, label="numerical, $S_0$")
    main.plot(richness.approximate, "--", color=RED, label="approximate, $S$")
    main.set(ylabel="mean richness", ylim=(0, 1.05 * richness.max().max()))
    main.legend(loc="lower right", bbox_to_anchor=(0.9, 0))
    level_spans(main, end_states)
    difference.plot(
        (richness.approximate / richness.numerical - 1).abs(), color=BLACK, linewidth=0.8
    )
    difference.set_ylabel("error")
    return drawn

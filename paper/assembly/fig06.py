"""The size of the end state by the approximation alone.

(a) The size, with the windows that eqs. 24 and 37 predict shaded. The peaks between windows are
the small recurrent sets. (b) The relative difference from the numerical size. The values of R are
those of Figure 5.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import level_spans, stacked
from paper.assembly.measures import by_method
from paper.figure import figure
from paper.palette import BLACK, RED, SKY


@figure("end_states", "thresholds")
def draw(end_states: pd.DataFrame, thresholds: pd.DataFrame) -> Figure:
    drawn, (main, difference) = stacked()
    sizes = by_method(end_states, "size")
    main.plot(sizes.approximate, ".-", color=RED, linewidth=0.6, markersize=2.5)
    for start, end in zip(thresholds.recurrent, thresholds.minimum[1:], strict=False):
        main.axvspan(start, end, color=SKY, alpha=0.2, linewidth=0)
    main.set(ylabel="communities, $N$", yscale="log")
    main.set(xlim=(0, 1.01 * sizes.index.max()), ylim=(0.7, 1.6 * sizes.max().max()))
    level_spans(main, end_states)
    difference.plot((sizes.approximate / sizes.numerical - 1).abs(), color=BLACK, linewidth=0.8)
    difference.set_ylabel("difference")
    return drawn

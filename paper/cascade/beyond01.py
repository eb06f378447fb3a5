"""Four species, and the effect of the paper's truncation.

(a) The exact cascade of four species with the rates of Fig 4a and K =
{cascade.quartet.rates.capacity}, by the count of absent species. (b) The largest change in any
curve of Fig 4 when counts are cut at twice the capacity, as in the paper, and the probability that
this cuts off.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, cascade_curves
from paper.figure import figure
from paper.style import panels


@figure("quartet", "trio")
def draw(quartet: pd.DataFrame, trio: pd.DataFrame) -> Figure:
    drawn, (four, cut) = panels(1, 2, height=2.0)
    cascade_curves(four, quartet, "overlap", "zeros")
    four.set(xlabel=OVERLAP, ylim=(-0.03, 1.35), yticks=[0, 0.5, 1])
    four.legend(ncols=2, loc="upper center")
    for case, rows in trio.assign(shift=(trio.partition_2k - trio.partition).abs()).groupby("case"):
        worst = rows.groupby("overlap")[["shift", "beyond_2k"]].max()
        (line,) = cut.plot(worst["shift"], label=f"Fig {case}: change")
        cut.plot(worst.beyond_2k, "--", color=line.get_color(), label=f"Fig {case}: cut off")
    cut.set(
        xlabel=OVERLAP,
        ylabel="probability",
        yscale="log",
        ylim=(None, 30),
        yticks=[1e-8, 1e-6, 1e-4, 1e-2],
    )
    cut.legend(ncols=2, loc="upper center")
    return drawn

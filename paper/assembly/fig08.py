"""Avalanches of extinction in the end state.

The probability that an invasion which costs species costs at least the share m of them, for two
amounts of resource. The tail falls about exponentially.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.measures import nearest_resource
from paper.figure import figure
from paper.palette import BLUE, RED
from paper.style import legend_below, panels


@figure("avalanches")
def draw(avalanches: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=3.0)
    for panel, resource in zip(axes, (1535, 1210), strict=True):
        rows = nearest_resource(avalanches, resource)
        for method, colour, dashes in [("numerical", BLUE, "-"), ("approximate", RED, "--")]:
            tail = rows[rows.method == method]
            panel.step(
                tail.magnitude, tail["tail"], dashes, color=colour, where="pre", label=method
            )
        panel.set(xlabel="magnitude, $m = ΔS / S$", ylabel="$Π(m)$", yscale="log")
        panel.set_title(f"$R$ = {rows.resource.iloc[0]:g}")
    legend_below(drawn, axes[0])
    return drawn

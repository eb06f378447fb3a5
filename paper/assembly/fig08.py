"""Avalanches of extinction in the end state.

The probability Π(m) that an invasion which costs species costs at least the share m of them, with
all levels invaded equally often. A straight line would be an exponential tail. The paper's caption
gives no R; {assembly.approximations.avalanches} are numbers that stand in its figure and inset.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.measures import approximated, integrated
from paper.figure import figure
from paper.inputs import parameter
from paper.palette import BLUE, RED
from paper.style import legend_below, panels


@figure("avalanches", "approximate_avalanches")
def draw(avalanches: pd.DataFrame, approximate_avalanches: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=2.3)
    resources = parameter(approximate_avalanches, "assembly.approximations")["avalanches"]
    rough = approximated(approximate_avalanches, grows_first=True, first_order=False)
    methods = [("numerical", integrated(avalanches), BLUE, "-"), ("approximate", rough, RED, "--")]
    for panel, resource in zip(axes, resources, strict=True):
        for method, table, colour, dashes in methods:
            law = table[table.resource == resource]
            panel.step(law.magnitude, law["tail"], dashes, color=colour, where="pre", label=method)
        panel.set(xlabel="share of species lost, $m$", ylabel="tail probability, $Π(m)$")
        panel.set(yscale="log", title=f"$R$ = {resource:g}")
    legend_below(drawn, axes[0])
    return drawn

"""The partition of the states of three species, at ρ = 0.4.

Each panel shows the states that count as one outcome, and their probability, for r⁺ =
{cascade.trio.cases.4a.birth}, r⁻ = {cascade.trio.cases.4a.death}, μ =
{cascade.trio.cases.4a.immigration} and K = {cascade.trio.cases.4a.capacity}. The saddles that
bound coexistence are circles, and those that bound the loss of two or three species are squares.
"""

from itertools import permutations, product
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.measures import at_overlap, outcome_name
from paper.figure import figure
from paper.palette import BLACK, COLOURS
from paper.style import panels
from paper.wording import number


@figure("trio")
def draw(trio: pd.DataFrame) -> Figure:
    drawn, axes = panels(
        2, 2, height=2.25, subplot_kw={"projection": "3d", "computed_zorder": False}
    )
    rows = at_overlap(trio[trio.case == "4a"], 0.4)
    first = rows.iloc[0]
    inner, outer, top = first.inner_threshold, first.outer_threshold, 1.1 * first.ridge_high
    # Each axis has three stretches, so the partition is a colouring of 27 boxes.
    stretches = np.array(list(product(range(3), repeat=3))).reshape(3, 3, 3, 3)
    deep = np.sum(stretches == 0, axis=-1)
    outcomes = np.where(deep >= 2, deep, np.any(stretches < 2, axis=-1))
    corners = np.meshgrid(*[[0, inner, outer, top]] * 3, indexing="ij")
    saddles = {
        "o": (first.saddle_high, first.saddle_high, outer),
        "s": (inner, inner, first.ridge_high),
    }
    panel: Any
    for extinct, panel in enumerate(axes):
        panel.voxels(*corners, outcomes == extinct, facecolors=COLOURS[extinct], alpha=0.55)
        for shape, point in saddles.items():
            fill = BLACK if shape == "o" else "white"
            panel.plot(
                *np.transpose(sorted(set(permutations(point)))),
                shape,
                mfc=fill,
                mec=BLACK,
                zorder=99,
            )
        panel.set(xlim=(0, top), ylim=(0, top), zlim=(0, top))
        panel.set(xlabel="$n_1$", ylabel="$n_2$", zlabel="$n_3$")
        chance = number(rows.partition.iloc[extinct], 2)
        panel.set_title(f"{outcome_name(extinct)}: {chance}", x=0.58)
        panel.tick_params(pad=-1)
        for axis in (panel.xaxis, panel.yaxis, panel.zaxis):
            axis.labelpad = -4
        panel.set_box_aspect((1, 1, 1), zoom=1)
        panel.view_init(22, 40)
        panel.locator_params(nbins=3)
    return drawn

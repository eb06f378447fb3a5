"""The joint distribution of two species as the overlap grows.

It is exact, for r⁺ = {cascade.pair.rates.birth}, r⁻ = {cascade.pair.rates.death}, μ =
{cascade.pair.rates.immigration} and K = {cascade.pair.rates.capacity}. Circles are its saddles.
The white lines part coexistence (upper right) from the loss of one species (the strips along the
axes) and of both (the corner). Each title gives the probability of coexistence, P_c.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import partition_map
from paper.cascade.measures import at_overlap
from paper.figure import figure
from paper.style import panels


@figure("joint", "points", "pair")
def draw(joint: pd.DataFrame, points: pd.DataFrame, pair: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 4, height=2.15, sharey=True)
    for panel, overlap in zip(axes, (0.2, 0.35, 0.45, 0.6), strict=True):
        image = partition_map(panel, joint, points, pair, overlap)
        coexistence = at_overlap(pair, overlap).iloc[0]
        panel.set_title(
            f"$ρ$ = {coexistence.overlap:g}\n$P_c$ = {coexistence.partition:.2f}", loc="right"
        )
        panel.label_outer()
    drawn.colorbar(image, ax=axes, label=r"$\log_{10} P$", shrink=0.8, extend="both")
    return drawn

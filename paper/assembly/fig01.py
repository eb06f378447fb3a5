"""A level's density against its number of species, the other levels held fixed.

(a–d) The exact equilibrium and its first-order approximation. (e–h) The approximation's relative
error. The full community has {assembly.theory.occupancy} species, at R =
{assembly.theory.resource}. Here and in all figures of this study, γ₊ = {assembly.rates.gain}, γ₋ =
{assembly.rates.damage}, ρ = {assembly.rates.overlap}, α = {assembly.rates.mortality} and n_c =
{assembly.rates.threshold}. Nothing is sampled, so there are no replicates or error bars.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import BLACK, BLUE, RED
from paper.style import legend_below, panels


@figure("densities")
def draw(densities: pd.DataFrame) -> Figure:
    count = densities.level.nunique()
    drawn, axes = panels(2, count, height=1.5, sharex="col", height_ratios=[1.6, 1])
    for top, bottom, (level, rows) in zip(
        axes[:count], axes[count:], densities.groupby("level"), strict=True
    ):
        top.plot(rows.species, rows.exact, "o", color=BLUE, markersize=3, label="exact, eq. 13")
        top.plot(
            rows.species, rows.first_order, color=RED, linewidth=0.9, label="first order, eq. 26"
        )
        top.set_ylabel(f"density $p^{level}$")
        error = 100 * (rows.first_order / rows.exact - 1).abs()
        bottom.plot(rows.species, error, ".-", color=BLACK, linewidth=0.7, clip_on=False)
        bottom.set(xlabel=f"species $s_{level}$", ylabel="error, %", ylim=(0, 1.15 * error.max()))
        bottom.locator_params(axis="x", integer=True, nbins=4)
    legend_below(drawn, axes[0])
    return drawn

"""The four outcomes of competition within one patch.

Each species can invade the other while the pressure on it, p₁ or p₂, is below the ratio of their
growth rates. The stars are the rates of this study: without dispersal, (a) species 1 wins, and (b)
whichever is established first wins.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import BLACK, BLUE, GREEN, ORANGE, RED
from paper.style import panels

_TOP = 2.4
_ZONES = [
    [("coexistence", GREEN), ("species 2\nwins", RED)],
    [("species 1\nwins", BLUE), ("priority\neffect", ORANGE)],
]


@figure("zones")
def draw(zones: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=2.0)
    for panel, point in zip(axes, zones.itertuples(), strict=True):
        across, up = (0, 1 / point.growth_ratio, _TOP), (0, point.growth_ratio, _TOP)
        for i, column in enumerate(_ZONES):
            for j, (name, colour) in enumerate(column):
                panel.fill_between(
                    across[i : i + 2], up[j], up[j + 1], color=colour, alpha=0.25, lw=0
                )
                panel.text(
                    sum(across[i : i + 2]) / 2,
                    sum(up[j : j + 2]) / 2,
                    name,
                    ha="center",
                    va="center",
                    fontsize=7.5,
                )
        panel.plot(point.p1, point.p2, "*", color=BLACK, markersize=9)
        panel.set(
            xlim=(0, _TOP),
            ylim=(0, _TOP),
            title=f"{point.model}: $r_1/r_2$ = {point.growth_ratio:g}",
        )
        panel.set(xlabel="$p_1 = -λ_{21} K_1 / r_1$", ylabel="$p_2 = -λ_{12} K_2 / r_2$")
    return drawn

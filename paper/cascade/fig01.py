"""Coordinates of the critical points: the formulas (lines) and the exact distribution (markers).

(a, c) Two species and (b, d) three, for two sets of rates. The formulas lie about half an
individual too high. Open markers show where the coexistence peak has become a saddle. For three
species that happens at ρ*, just before the saddles vanish at the printed threshold.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, mark
from paper.figure import figure
from paper.palette import COLOURS
from paper.style import MARKERS, legend_below, panels

_NAMES = {"peak": "$m_+$", "dip": "$m_-$", "saddle": "$(t_+, s_-)$", "ridge": "$(t_-, s_+)$"}


@figure("critical", "turning")
def draw(critical: pd.DataFrame, turning: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, height=2.6)
    for panel, (case, points) in zip(axes, critical.groupby("case"), strict=False):
        for series, (name, label) in enumerate(_NAMES.items()):
            rows, colour = points[points.point == name], COLOURS[series]
            turned = (rows.kind == "saddle") & (name == "peak")
            for end in ("high", "low"):
                panel.plot(rows.overlap, rows[f"formula_{end}"], color=colour, linewidth=0.9)
                panel.scatter(
                    rows.overlap,
                    rows[f"spline_{end}"],
                    s=11,
                    marker=MARKERS[series],
                    facecolors=["white" if each else colour for each in turned],
                    edgecolors=colour,
                    linewidths=0.7,
                    label=label if end == "high" else None,
                    zorder=3,
                )
        limits = turning[turning.case == case].iloc[0]
        mark(panel, limits.merging_overlap, "$ρ_c$")
        missed = (
            f"S = {limits.species}; {sum(points.kind == 'missed')} of {len(points)} points missed"
        )
        panel.text(0.03, 0.02, missed, transform=panel.transAxes, fontsize=7)
        panel.set(xlabel=OVERLAP, ylabel="individuals", ylim=(-1.5, None))
    legend_below(drawn, axes[1])
    return drawn

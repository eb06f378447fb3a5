"""Coordinates of the critical points: the formulas (lines) and the exact distribution (markers).

(a, b) r⁺ = {cascade.critical.cases.1a.birth}, r⁻ = {cascade.critical.cases.1a.death} and μ =
{cascade.critical.cases.1a.immigration}. (c, d) r⁺ = {cascade.critical.cases.1c.birth}, r⁻ =
{cascade.critical.cases.1c.death} (our inference) and μ = {cascade.critical.cases.1c.immigration}.
K = {cascade.critical.cases.1a.capacity}. A saddle has a high and a low coordinate. Open markers
show where the peak has become a saddle: for three species from ρ* (dotted), just before ρ_c
(dashed). The spline found {cascade/found} points.
"""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP
from paper.figure import figure
from paper.palette import COLOURS, GREY
from paper.style import MARKERS, legend_below, panels

_NAMES = {
    "peak": "peak, $m_+$",
    "dip": "dip, $m_-$",
    "saddle": "saddles with one species rare",
    "ridge": "saddles with two species rare",
}


@figure("critical", "turning", "formulas")
def draw(critical: pd.DataFrame, turning: pd.DataFrame, formulas: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, height=1.75)
    for panel, (case, points) in zip(axes, critical.groupby("case"), strict=False):
        for series, (name, label) in enumerate(_NAMES.items()):
            rows, colour = points[points.point == name], COLOURS[series]
            curve = formulas[(formulas.case == case) & (formulas.point == name)]
            turned = (rows.kind == "saddle") & (name == "peak")
            for end in ("high", "low"):
                panel.plot(curve.overlap, curve[end], color=colour, linewidth=0.9)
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
        _threshold(panel, limits.merging_overlap, " $ρ_c$", "--", "left")
        if limits.species == 3:
            _threshold(panel, limits.turning_overlap, "$ρ^*$ ", ":", "right")
        panel.set(xlabel=OVERLAP, ylabel="individuals", ylim=(0, 23))
        panel.set_title(f"$S$ = {limits.species}")
    legend_below(drawn, axes[1])
    return drawn


def _threshold(panel: Axes, overlap: float, label: str, linestyle: str, align: str) -> None:
    """Labelled to one side, since the two thresholds lie close together."""
    panel.axvline(overlap, color=GREY, linestyle=linestyle, linewidth=0.8, zorder=0)
    panel.text(overlap, 0.92, label, transform=panel.get_xaxis_transform(), ha=align)

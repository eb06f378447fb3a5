"""Scaling at the threshold, as the pool and the capacity grow together.

(a) The mean abundance outgrows its standard deviation. (b) The threshold itself falls; the dotted
line has the printed exponent. K/S = {similarity.thresholds.capacity_per_species}, and we assume
the other rates of Fig 2. Lines are power laws fitted from S = {similarity.thresholds.fit_from}.
Bars, mostly smaller than the symbols, are 95% intervals from {similarity.thresholds.runs} runs.
"""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import COLOURS, GREY
from paper.similarity.measures import PRINTED_EXPONENT, exponent, fitted_sizes
from paper.style import MARKERS, panels, plain_log_ticks, signed


@figure("thresholds")
def draw(thresholds: pd.DataFrame) -> Figure:
    drawn, (sizes, overlaps) = panels(1, 2, height=2.4)
    _power_law(sizes, thresholds, "capacity", "mean", r"$\langle n \rangle$", 0)
    _power_law(sizes, thresholds, "capacity", "sd", "$σ_n$", 1)
    _power_law(overlaps, thresholds, "species", "overlap", "$ρ_s$", 2)
    rows = fitted_sizes(thresholds)
    printed = rows.overlap.iloc[0] * (rows.species / rows.species.iloc[0]) ** -PRINTED_EXPONENT
    overlaps.plot(rows.species, printed, ":", color=GREY, label=f"printed, −{PRINTED_EXPONENT}")
    sizes.set(xlabel="capacity, $K$", ylabel="individuals")
    overlaps.set(xlabel="species in the pool, $S$", ylabel="threshold, $ρ_s$")
    for panel in (sizes, overlaps):
        panel.set(xscale="log", yscale="log")
        plain_log_ticks(panel.xaxis, panel.yaxis)
        panel.legend()
    return drawn


def _power_law(panel: Axes, table: pd.DataFrame, x: str, y: str, symbol: str, series: int) -> None:
    slope, rows = exponent(table, y).value, fitted_sizes(table)
    errors = table[y] - table[f"{y}_low"], table[f"{y}_high"] - table[y]
    label = f"{symbol}, exponent {signed(round(slope, 2))}"
    panel.errorbar(
        table[x], table[y], errors, fmt=MARKERS[series], color=COLOURS[series], label=label
    )
    level = np.exp(np.mean(np.log(rows[y] / rows[x] ** slope)))
    panel.plot(rows[x], level * rows[x] ** slope, color=COLOURS[series], linewidth=0.8)

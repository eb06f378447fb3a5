"""The exponents drift as the pool grows.

The mean-field approximation for pools of up to {similarity/largest-pool} species, with
K/S = {similarity.thresholds.capacity_per_species} and the rates of Fig 2 (solid) or of Fig 3c
(dashed; r⁻ = {similarity.crossover.cases.small.death}). Symbols are the simulations of Fig 5,
and the paper's range of fit is shaded. (a) The threshold. (b) The size of each exponent between
successive pools. Those of the threshold and of the mean approach each other from opposite sides.
(c) Fluctuations relative to the mean shrink ever more slowly.
"""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import BLACK, BLUE, GREEN, GREY, PINK, RED
from paper.similarity.measures import PRINTED_EXPONENT, fitted_sizes, local_exponents
from paper.style import legend_below, panels

_RATES = [("main", "-", "rates of Fig 2"), ("small", "--", "rates of Fig 3c")]
_EXPONENTS = [
    ("mean", 1, r"$\langle n \rangle$", BLUE),
    ("sd", 1, "$σ_n$", RED),
    ("overlap", -1, "$1/ρ_s$", GREEN),
]


@figure("crossover", "thresholds")
def draw(crossover: pd.DataFrame, thresholds: pd.DataFrame) -> Figure:
    drawn, (overlaps, exponents, variations) = panels(1, 3, height=2.7)
    fitted = fitted_sizes(thresholds)
    for case, dashes, label in _RATES:
        rows = crossover[crossover.case == case]
        overlaps.plot(rows.species, rows.overlap, dashes, color=GREEN)
        overlaps.plot([], [], dashes, color=BLACK, label=label)
        variations.plot(rows.species, rows["sd"] / rows["mean"], dashes, color=PINK)
        for column, sign, symbol, colour in _EXPONENTS:
            slopes = sign * local_exponents(rows[rows.species >= fitted.species.min()], column)
            name = symbol if case == "main" else None
            exponents.plot(slopes, dashes, color=colour, label=name)

    simulated: dict[str, Any] = {"color": BLACK, "marker": "o", "linestyle": "", "mfc": "none"}
    overlaps.plot(thresholds.species, thresholds.overlap, label="simulated", **simulated)
    variations.plot(thresholds.species, thresholds["sd"] / thresholds["mean"], **simulated)
    pools = pd.Series([fitted.species.min(), crossover.species.max()])
    printed = fitted.overlap.iloc[0] * (pools / pools[0]) ** -PRINTED_EXPONENT
    overlaps.plot(pools, printed, ":", color=BLACK, label=f"printed exponent, {PRINTED_EXPONENT}")
    exponents.axhline(PRINTED_EXPONENT, linestyle=":", color=BLACK)

    overlaps.set(ylabel="threshold, $ρ_s$", yscale="log")
    exponents.set(ylabel="local exponent")
    variations.set(ylabel=r"fluctuation, $σ_n / \langle n \rangle$", ylim=(0, None))
    for panel in (overlaps, exponents, variations):
        panel.axvspan(*fitted.species.agg(["min", "max"]), color=GREY, alpha=0.2, linewidth=0)
        panel.set(xlabel="species in the pool, $S$", xscale="log")
    exponents.legend(loc="lower right")
    legend_below(drawn, overlaps)
    return drawn

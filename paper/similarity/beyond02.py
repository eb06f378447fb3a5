"""The exponents of Fig 5 depend on rates that the paper does not give.

Each is fitted over the paper's range, against immigration relative to births. Lines are the mean
field as r⁺ falls, with the other rates of Fig 2. Filled markers are simulated, with 95% intervals,
and open ones are the mean field for the rates of Fig 3d. Dotted lines are the printed values.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.inputs import parameter
from paper.palette import BLUE, GREEN, GREY, RED
from paper.similarity.measures import PRINTED_EXPONENT, approximate_exponent, exponent
from paper.style import legend_below, panels, plain_log_ticks

_EXPONENTS = [
    ("mean", 1, r"$\langle n \rangle$", BLUE),
    ("sd", 1, "$σ_n$", RED),
    ("overlap", -1, "$1/ρ_s$", GREEN),
]


@figure("births", "thresholds", "slow_thresholds", "crossover")
def draw(
    births: pd.DataFrame,
    thresholds: pd.DataFrame,
    slow_thresholds: pd.DataFrame,
    crossover: pd.DataFrame,
) -> Figure:
    drawn, (panel,) = panels(height=2.6)
    rates, settings = (parameter(births, f"similarity.{key}") for key in ("rates", "births"))
    simulated = {rates["birth"]: thresholds, settings["simulated"]["birth"]: slow_thresholds}
    mended = parameter(crossover, "similarity.crossover")["cases"]["inset"]
    inset = crossover[(crossover.case == "inset") & crossover.species.isin(births.species)]
    for column, sign, symbol, colour in _EXPONENTS:
        line = {
            rates["immigration"] / birth: sign * approximate_exponent(rows, column)
            for birth, rows in births.groupby("birth")
        }
        panel.plot(pd.Series(line), color=colour, label=symbol)
        for birth, table in simulated.items():
            found = exponent(table, column) * sign
            place, error = rates["immigration"] / birth, found.high - found.value
            panel.errorbar(place, found.value, error, fmt="o", color=colour)
        place = mended["immigration"] / mended["birth"]
        panel.plot(place, sign * approximate_exponent(inset, column), "o", color=colour, mfc="none")
    for printed in (0.5, PRINTED_EXPONENT):
        panel.axhline(printed, linestyle=":", color=GREY, zorder=0)
    panel.set(xlabel="immigration over births, $μ/r^+$", ylabel="exponent", xscale="log")
    plain_log_ticks(panel.xaxis)
    legend_below(drawn, panel)
    return drawn

"""Where lumpy dispersal makes or breaks mutual invasion.

(a, b) Whether each species can invade the other. Along a row the mean flow is fixed, so jumps grow
larger and rarer to the right, and the mean field never changes. Stars are the cases of Figs 3 and
10. The line in (a) is the exact limit of the refuge. (c, d) The exponent that decides it, along the
rows marked by arrows, with one standard error; dotted lines are the mean field. Each cell averages
{dispersal.lumps.runs} runs to t = {dispersal.lumps.until}, so one on a border may fall either way.
"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from paper.dispersal.measures import outcomes
from paper.figure import figure
from paper.grids import nearest
from paper.inputs import parameter
from paper.palette import BLACK, COLOURS, GREY, ORANGE, SKY
from paper.style import MARKERS, panels

_SIZE = "size of a jump, $ε$"
_KINDS = {  # in the order of 2 × (coexistence with jumps) + (in the mean field)
    "no mutual invasion": "#f2f2f2",
    "jumps break it": ORANGE,
    "jumps make it": SKY,
    "mutual invasion either way": "#bdbdbd",
}
_ROWS = (0.2, 0.5, 0.8)


@figure("lumps", "trajectories", "reversal")
def draw(lumps: pd.DataFrame, trajectories: pd.DataFrame, reversal: pd.DataFrame) -> Figure:
    drawn, (refuge, exchange, breaking, making) = panels(2, 2, height=1.7, sharex=True)
    _map(refuge, lumps[lumps.model == "refuge"], "a refuge")
    _map(exchange, lumps[lumps.model == "exchange"], "a priority effect")
    _rows(breaking, lumps[lumps.model == "refuge"], species=2)
    _rows(making, lumps[lumps.model == "exchange"], species=1)

    sizes = np.linspace(0.025, 0.975, 96)
    growth = parameter(lumps, "dispersal.rates")["growth"][1]
    refuge.plot(sizes, -growth * sizes / np.log1p(-sizes), color=BLACK, scalex=False, scaley=False)
    _stars(
        refuge,
        parameter(lumps, "dispersal.refuge")["connectivity"][0][1],
        parameter(trajectories, "dispersal.trajectories")["dispersals"],
    )
    model, cases = (parameter(reversal, "dispersal.reversal")[key] for key in ("model", "cases"))
    _stars(exchange, model["connectivity"][0][1], [case["dispersal"] for case in cases.values()])

    kinds = [Patch(facecolor=colour, edgecolor=GREY, lw=0.4) for colour in _KINDS.values()]
    drawn.legend(kinds, list(_KINDS), loc="outside upper center", ncols=len(kinds))
    making.legend(title="mean flow", loc="upper left")
    return drawn


def _map(panel: Axes, lumps: pd.DataFrame, title: str) -> None:
    cells = outcomes(lumps).set_index(["flow", "size"])
    kinds = (2 * cells.jumps + cells.steady).unstack()
    colours = ListedColormap(list(_KINDS.values()))
    panel.pcolormesh(
        kinds.columns, kinds.index, kinds, cmap=colours, vmin=-0.5, vmax=3.5, rasterized=True
    )
    for k, flow in enumerate(_ROWS):
        panel.plot(0.99, nearest(lumps, "flow", flow).flow.iloc[0], "<", color=COLOURS[k])
    panel.set(xlim=(0, 1.01), ylim=(-0.04, None), ylabel="mean flow, $ε b_2$", title=title)


def _stars(panel: Axes, size: float, rates: list[float]) -> None:
    panel.plot(np.full(len(rates), size), size * np.array(rates), "*", color=BLACK, markersize=6)


def _rows(panel: Axes, lumps: pd.DataFrame, species: int) -> None:
    for k, flow in enumerate(_ROWS):
        row = nearest(lumps[lumps.species == species], "flow", flow)
        style: dict[str, Any] = {
            "color": COLOURS[k],
            "marker": MARKERS[k],
            "markersize": 2.5,
            "elinewidth": 0.8,
        }
        panel.errorbar(row["size"], row.exponent, row.error, label=f"{row.flow.iloc[0]:g}", **style)
        panel.plot(row["size"], row.mean_field, ":", color=COLOURS[k])
    panel.axhline(0, color=GREY, linewidth=0.6, zorder=0)
    panel.set(xlabel=_SIZE, ylabel=f"exponent of species {species}")

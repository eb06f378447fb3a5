"""The picture on the report's first page: one result confirmed, and two that we add."""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import end_state_sizes
from paper.assembly.measures import integrated, small_sets
from paper.dispersal.measures import nearest
from paper.figure import figure
from paper.palette import BLACK, COLOURS, GREY, RED
from paper.style import panels

_FLOW = 0.5  # that of the last case of the dispersal paper's Fig 10


@figure(
    *("cascade/trio", "assembly/end_states", "assembly/five_levels", "assembly/thresholds"),
    "dispersal/lumps",
)
def draw(
    trio: pd.DataFrame,
    end_states: pd.DataFrame,
    five_levels: pd.DataFrame,
    thresholds: pd.DataFrame,
    lumps: pd.DataFrame,
) -> Figure:
    drawn, (drift, webs, jumps) = panels(1, 3, height=2.25)
    for extinct, rows in trio.query("case == '4a' and extinct < 3").groupby("extinct"):
        drift.plot(rows.overlap, rows.zeros, color=COLOURS[extinct], label=f"{3 - extinct}")
    drift.plot([0, 1, 1], [1, 1, 0], ":", color=BLACK)
    drift.set(title="Drift", xlabel="niche overlap", ylabel="share of the time", ylim=(0, 1.3))
    drift.set_yticks([0, 0.5, 1])
    drift.legend(title="species present", ncols=3, loc="upper center", handlelength=1)

    end_state_sizes(webs, pd.concat([integrated(end_states), five_levels]), thresholds)
    new = small_sets(five_levels)
    webs.plot(new.resource, new["size"], ".", color=RED, markersize=2.5)
    webs.set(title="Invasion", xlabel="resource", ylabel="webs that keep recurring")

    row = nearest(lumps.query("model == 'exchange' and species == 1"), "flow", _FLOW)
    jumps.plot(row["size"], row.exponent, "o-", markersize=2.5, label="in batches")
    jumps.plot(row["size"], row.mean_field, ":", color=BLACK, label="as a steady flow")
    jumps.axhline(0, color=GREY, linewidth=0.6, zorder=0)
    jumps.set(title="Dispersal", xlabel="share moved at once", ylabel="a rival's growth when rare")
    jumps.legend(loc="upper left", handlelength=1.5)
    return drawn

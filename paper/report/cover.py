"""The picture on the report's first page: one result confirmed, and three that we add."""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import end_state_sizes
from paper.assembly.measures import integrated, small_sets
from paper.figure import figure
from paper.grids import nearest
from paper.palette import BLACK, COLOURS, GREY, RED
from paper.style import panels
from paper.synthesis.common import along_migration
from paper.synthesis.measures import divided, latest, patch_volumes, whole

_FLOW = 0.5  # that of the last case of the dispersal paper's Fig 10


@figure(
    *("cascade/trio", "assembly/end_states", "assembly/five_levels", "assembly/thresholds"),
    *("dispersal/lumps", "synthesis/patches"),
)
def draw(
    trio: pd.DataFrame,
    end_states: pd.DataFrame,
    five_levels: pd.DataFrame,
    thresholds: pd.DataFrame,
    lumps: pd.DataFrame,
    patches: pd.DataFrame,
) -> Figure:
    drawn, (drift, webs, jumps, space) = panels(1, 4, height=1.85)
    for extinct, rows in trio.query("case == '4a' and extinct < 3").groupby("extinct"):
        drift.plot(rows.overlap, rows.zeros, color=COLOURS[extinct], label=f"{3 - extinct}")
    drift.plot([0, 1, 1], [1, 1, 0], ":", color=BLACK)
    drift.set(title="Drift", xlabel="niche overlap", ylabel="share of the time", ylim=(0, 1.3))
    drift.set_yticks([0, 0.5, 1])
    drift.legend(
        title="species present", ncols=3, loc="upper center", handlelength=0.6, columnspacing=0.6
    )

    end_state_sizes(webs, pd.concat([integrated(end_states), five_levels]), thresholds)
    new = small_sets(five_levels)
    webs.plot(new.resource, new["size"], ".", color=RED, markersize=2.5)
    webs.set(title="Invasion", xlabel="resource", ylabel="webs that keep recurring")

    row = nearest(lumps.query("model == 'exchange' and species == 1"), "flow", _FLOW)
    jumps.plot(row["size"], row.exponent, "o-", markersize=2.5, label="in batches")
    jumps.plot(row["size"], row.mean_field, ":", color=BLACK, label="as a steady flow")
    jumps.axhline(0, color=GREY, linewidth=0.6, zorder=0)
    jumps.set(title="Dispersal", xlabel="share moved at once", ylabel="a rival's growth when rare")
    jumps.set_ylim(top=1.5 * jumps.get_ylim()[1])  # room for the legend
    jumps.legend(loc="upper left", handlelength=1.5)

    runs = latest(patches.query("correlation == 0 and total == total.max()"))
    along_migration(space, divided(runs, patch_volumes(runs)[1]), 0)
    space.axhline(whole(runs).kept.mean(), color=BLACK, linestyle=":", label="undivided")
    space.set(title="Patches", xlabel="migration", ylabel="share of species kept", ylim=(0.3, 0.75))
    space.set_xticks(space.get_xticks()[::2], [x.get_text() for x in space.get_xticklabels()[::2]])
    space.legend(loc="upper center", handlelength=1.5)
    return drawn

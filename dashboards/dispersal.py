"""The page of the `dispersal` study."""

from typing import Any

import holoviews as hv
import numpy as np
import pandas as pd

from dashboards import results
from dashboards.layout import choice, row, section, slider
from dashboards.plots import HOVER, card, line, marker, means
from dashboards.study import study_page
from paper.dispersal.measures import entry, races
from paper.palette import BLACK, BLUE, GREY, RED

DISPERSAL = ("dispersal", "dispersal of species 2, b₂")


def page() -> list[Any]:
    dispersal = slider(
        "dispersal", "Dispersal b₂", results.table("dispersal/trajectories").dispersal, 4.5
    )
    flows = results.table("dispersal/flows")
    cases = sorted(
        set(zip(flows.patches, flows.refuges, strict=True)),
        key=lambda case: (case[1] != 1, case[0] != 10, case),
    )
    layout = choice(
        "refuges",
        "Landscape",
        [
            f"{patches} patches and {refuges} refuge{'s' * (refuges != 1)}"
            for patches, refuges in cases
        ],
    )
    return study_page(
        "dispersal",
        section(
            "A refuge and a focal patch",
            "Species 1 wins wherever both live, but cannot reach the refuge.",
        ),
        row(dispersal),
        row(
            card(
                "One run",
                "Moderate dispersal sustains species 2 in the focal patch. Too much empties its "
                "refuge.",
                "dispersal/trajectories",
                _trajectories,
                [dispersal],
            ),
            card(
                "The trade-off",
                "Species 2 does best in between, and worse than the mean field has it.",
                "dispersal/tradeoff",
                _tradeoff,
                [dispersal],
            ),
        ),
        section("Landscapes"),
        row(layout),
        row(
            card(
                "Patches and flows",
                "Wider lines carry more in a jump. The red ones leave refuges, which nothing "
                "enters.",
                "dispersal/flows",
                _map,
                [layout],
                show_grid=False,
                xlim=(-1.1, 1.1),
                ylim=(-1.1, 1.1),
            ),
            card(
                "The trade-off on such landscapes",
                "The hump is higher with more refuges, and lower with more patches to supply.",
                "dispersal/landscapes",
                _landscape_tradeoff,
                [layout],
            ),
        ),
        section("Priority effects"),
        row(
            card(
                "Who takes the central patch",
                "The chance that species 1 ends with more biomass. The faster disperser usually "
                "does.",
                "dispersal/priority",
                _priority,
                show_grid=False,
            ),
            card(
                "Coexistence made by noise",
                "Species 1 can invade once jumps are frequent. In the mean field it never can.",
                "dispersal/invasion",
                lambda runs: _with_mean_field(runs, ("exponent", "growth of species 1 when rare")),
            ),
        ),
    )


def _chosen(table: pd.DataFrame, layout: str) -> pd.DataFrame:
    patches, refuges = (int(word) for word in layout.split() if word.isdecimal())
    return table[(table.patches == patches) & (table.refuges == refuges)]


def _trajectories(trajectories: pd.DataFrame, dispersal: float) -> hv.Overlay:
    run = trajectories[trajectories.dispersal == dispersal]
    run = run.assign(biomass=np.exp(run.log_one))
    series = [
        (1, 1, "species 1", BLUE),
        (1, 2, "species 2", RED),
        (2, 2, "species 2 in its refuge", GREY),
    ]
    return hv.Overlay(
        [
            line(entry(run, i, j), "time", "biomass", *style, line_width=1.2)
            for i, j, *style in series
        ]
    )


def _with_mean_field(runs: pd.DataFrame, y: tuple[str, str]) -> hv.Overlay:
    field = runs.groupby("dispersal").mean_field.first().reset_index()
    smooth = line(field, DISPERSAL, ("mean_field", y[1]), "mean field", BLACK, line_dash="dotted")
    return smooth * means(runs, DISPERSAL, y, "jumps", RED)


def _tradeoff(tradeoff: pd.DataFrame, dispersal: float) -> hv.Overlay:
    runs = entry(tradeoff[tradeoff.pressure == tradeoff.pressure.max()], 1, 2)
    return _with_mean_field(runs, ("biomass", "species 2 in the focal patch")) * marker(dispersal)


def _landscape_tradeoff(landscapes: pd.DataFrame, layout: str) -> hv.Overlay:
    return means(
        _chosen(landscapes, layout),
        DISPERSAL,
        ("biomass", "species 2 outside refuges"),
        "jumps",
        RED,
    )


def _map(flows: pd.DataFrame, layout: str) -> hv.Overlay:
    rows = _chosen(flows, layout)
    rows = rows.assign(width=8 * rows.share / rows.share.max(), refuge=rows.source <= rows.refuges)
    links = rows[rows.share > 0].assign(colour=lambda table: np.where(table.refuge, RED, GREY))
    patches = rows[rows.source == rows.destination].assign(
        colour=lambda table: np.where(table.refuge, RED, BLUE)
    )
    axes = [("x0", "x"), ("y0", "y")]
    lines = hv.Segments(links, [*axes, "x1", "y1"], ["width", "colour"])
    dots = hv.Points(patches, axes, ["source", "colour"])
    return lines.opts(color="colour", line_width=hv.dim("width"), alpha=0.35) * dots.opts(
        color="colour", size=14, hover_tooltips=[("patch", "@source")], show_legend=False
    )


def _priority(priority: pd.DataFrame) -> hv.Overlay:
    chances = races(priority).groupby(["first", "second"]).wins.mean().reset_index()
    axes = [("first", "dispersal of species 1, b₁"), ("second", DISPERSAL[1])]
    heat = hv.HeatMap(chances, axes, [("wins", "chance")])
    return hv.Overlay([heat.opts(cmap="RdBu", clim=(0, 1), colorbar=True, **HOVER)])

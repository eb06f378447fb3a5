"""The page of the `assembly` study."""

from typing import Any

import holoviews as hv
import numpy as np
import pandas as pd

from dashboards import results
from dashboards.layout import readout, row, section, slider
from dashboards.plots import HOVER, card, line, marker
from dashboards.study import study_page
from paper.inputs import parameter
from paper.palette import BLACK, BLUE, COLOURS, GREEN, GREY, RED

RESOURCE = ("resource", "resource, R")


def page() -> list[Any]:
    end_states = results.table("assembly/end_states")
    resource = slider("resource", "Resource R", end_states.resource, 400)
    most = parameter(end_states, "assembly.end_states")["drawn_up_to"]
    return study_page(
        "assembly",
        section("The end state", "The communities that invasions keep returning to."),
        row(resource),
        readout(_summary, resource),
        row(
            card(
                "Size of the end state",
                "Windows of many communities alternate with single, uninvadable ones.",
                "assembly/end_states",
                _sizes,
                [resource],
                logy=True,
            ),
            card(
                "Trophic pyramid",
                "The mean number of species on each level. None holds more than the one below.",
                "assembly/pyramids",
                _pyramid,
                [resource],
                xaxis=None,
                yticks=list(range(1, end_states.levels.max() + 1)),
                show_grid=False,
            ),
            card(
                "Graph of the end state",
                "Larger dots are likelier. Grey links add a species and red ones are avalanches. "
                f"It is drawn for up to {most} communities.",
                "assembly/edges",
                _graph,
                [resource],
                yaxis=None,
                show_grid=False,
                padding=0.08,
            ),
            card(
                "Avalanches",
                "The chance of losing at least this share of species, if any are lost.",
                "assembly/avalanches",
                _avalanches,
                [resource],
                logy=True,
            ),
            card(
                "The costliest invasion",
                "At each cross, a level that cannot recover hits the threshold and loses a "
                "species.",
                "assembly/worst_paths",
                _invasion,
                [resource],
            ),
            card(
                "Beyond the paper: five levels",
                "Large end states go on well past where the paper expects them to stop.",
                "assembly/five_levels",
                lambda table: hv.Overlay(
                    [line(table, RESOURCE, ("size", "communities"), "numerical", BLUE)]
                ),
                logy=True,
            ),
        ),
    )


def _at(name: str, resource: float) -> pd.DataFrame:
    table = results.table(f"assembly/{name}")
    return table[table.resource == resource]


def _summary(resource: float) -> str:
    end = _at("end_states", resource).iloc[0]
    invasions = _at("worst_extinctions", resource).invasion
    return (
        f"Levels: {end.levels}. Communities: {end['size']}. Mean richness: "
        f"{end.mean_richness:.1f}. "
        f"Failed invasions: {end.resistance:.0%}. Shown below: {', '.join(invasions.unique())}."
    )


def _sizes(end_states: pd.DataFrame, resource: float) -> hv.Overlay:
    curves = [
        line(
            end_states[end_states.method == method],
            RESOURCE,
            ("size", "communities"),
            method,
            colour,
            line_dash=dashes,
        )
        for method, colour, dashes in [("numerical", BLUE, "solid"), ("approximate", RED, "dotted")]
    ]
    return hv.Overlay(curves) * marker(resource)


def _pyramid(pyramids: pd.DataFrame, resource: float) -> hv.Overlay:
    rows = pyramids[pyramids.resource == resource]
    corners = -rows["mean"] / 2, rows.level - 0.4, rows["mean"] / 2, rows.level + 0.4
    axes = ["left", ("bottom", "trophic level"), "right", "top"]
    bars = hv.Rectangles(
        (*corners, rows["mean"], rows.fewest, rows.most), axes, ["mean", "fewest", "most"]
    )
    labels = hv.Labels(
        (0 * rows.level, rows.level, rows["mean"].map("{:.1f}".format)), axes[:2], "text"
    )
    return bars.opts(
        color=GREEN, alpha=0.45, line_color=None, framewise=True, **HOVER
    ) * labels.opts(text_color=BLACK, framewise=True)


def _graph(edges: pd.DataFrame, resource: float) -> hv.Overlay:
    """Across: the species on level 1. Up: one row for each make-up of the higher levels."""
    edges = edges[edges.resource == resource]
    chances = edges.groupby("source").source_probability.first()
    levels = {name: [int(size) for size in name.split()] or [0] for name in chances.index}
    rows = sorted({tuple(sizes[1:]) for sizes in levels.values()}, key=lambda upper: upper[::-1])
    place = {name: (sizes[0], rows.index(tuple(sizes[1:]))) for name, sizes in levels.items()}
    gains = np.array(
        [sum(levels[b]) > sum(levels[a]) for a, b in zip(edges.source, edges.target, strict=True)],
        bool,
    )
    ends = np.reshape(
        [place[a] + place[b] for a, b in zip(edges.source, edges.target, strict=True)], (-1, 4)
    )
    axes = [("x", "species on level 1"), "y", "x1", "y1"]
    nodes = [
        (*place[name], name, chance, 5 + 14 * np.sqrt(chance / chances.max()))
        for name, chance in chances.items()
    ]
    tips = [("occupancy", "@occupancy"), ("probability", "@probability")]
    return (
        hv.Segments(ends[~gains], axes).opts(color=RED, alpha=0.35, framewise=True)
        * hv.Segments(ends[gains], axes).opts(color=GREY, framewise=True)
        * hv.Points(nodes, axes[:2], ["occupancy", "probability", "size"]).opts(
            color=BLUE, size="size", hover_tooltips=tips, framewise=True
        )
    )


def _avalanches(avalanches: pd.DataFrame, resource: float) -> hv.Overlay:
    rows = avalanches[(avalanches.resource == resource) & (avalanches.method == "numerical")]
    tail = pd.DataFrame({"magnitude": [0, *rows.magnitude], "tail": [1, *rows["tail"]]})
    x, y = ("magnitude", "share of species lost, m"), ("tail", "Π(m)")
    return hv.Overlay([line(tail, x, y, "numerical", BLUE, interpolation="steps-pre")])


def _invasion(paths: pd.DataFrame, resource: float) -> hv.Overlay:
    rows, threshold = (
        paths[paths.resource == resource],
        parameter(paths, "assembly.rates")["threshold"],
    )
    residents, events = rows[~rows.invader], _at("worst_extinctions", resource)
    curves = [
        line(
            residents[residents.level == level],
            "time",
            "density",
            f"level {level}",
            COLOURS[(level + 1) % 6],
        )
        for level in range(1, paths.level[~paths.invader].max() + 1)
    ]
    crosses = hv.Scatter(
        events.assign(density=threshold), "time", ["density", "level"], label="extinction"
    )
    return (
        hv.Overlay(curves)
        * line(rows[rows.invader], "time", "density", "invader", RED, line_dash="dashed")
        * hv.HLine(threshold).opts(color=BLACK, line_dash="dotted", line_width=1)
        * crosses.opts(marker="x", color=BLACK, size=12, framewise=True, **HOVER)
    )

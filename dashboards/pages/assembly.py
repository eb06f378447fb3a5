"""The page of the `assembly` study."""

from typing import Any

import numpy as np
import pandas as pd

from dashboards.parts.controls import Control, slider
from dashboards.studies import results
from dashboards.studies.views import Card, View, card
from gause.charts.layers import Axes, Layer, columns, dots, level, line, upright
from paper.inputs import parameter
from paper.palette import BLACK, BLUE, COLOURS, GREEN, GREY, RED

_SIZES = Axes("resource, R", "communities", options={"logy": True})


def _resource() -> Control:
    resources = results.table("assembly/end_states").resource.unique()
    return slider("resource", "Resource R", resources, 400)


def _end_state() -> View:
    resource, levels = _resource(), int(results.table("assembly/end_states").levels.max())
    half = 0.53 * float(results.table("assembly/pyramids")["mean"].max())
    bare = {"xaxis": None, "yticks": list(range(1, levels + 1)), "show_grid": False}
    pyramid = Card(
        "Trophic pyramid",
        "The mean number of species on each level. None holds more than the one below.",
        "assembly/pyramids",
        Axes("", "trophic level", (-half, half), (0.4, levels + 0.6), bare),
        _pyramid,
        [resource],
    )
    return View(
        "The end state",
        [pyramid, _sizes.following(resource)],
        "It is the set of communities that invasions keep returning to. Raise the resource, and "
        "the pyramid widens until it can bear another level.",
        _summary,
    )


def _invasions() -> View:
    resource = _resource()
    most = parameter(results.table("assembly/end_states"), "assembly.end_states")["drawn_up_to"]
    graph = Card(
        "Graph of the end state",
        f"Larger dots are likelier. It is drawn for up to {most} communities.",
        "assembly/edges",
        Axes("species on level 1", "", options={"yaxis": None, "show_grid": False}),
        _graph,
        [resource],
    )
    return View(
        "Within the end state",
        [graph, _avalanches.following(resource), _invasion.following(resource)],
        "Where it is a single community, no invasion succeeds, and there is little to show.",
        _costliest,
    )


def _five_levels() -> View:
    return View("Beyond the paper: five levels", [_five_level_sizes])


VIEWS = (_end_state, _invasions, _five_levels)


def _at(name: str, resource: float) -> pd.DataFrame:
    table = results.table(f"assembly/{name}")
    return table[table.resource == resource]


def _summary(resource: float) -> str:
    end = _at("end_states", resource).iloc[0]
    return (
        f"R = {resource:g}. Levels: {end.levels}. Communities: {end['size']}. Mean richness: "
        f"{end.mean_richness:.1f}. Failed invasions: {end.resistance:.0%}."
    )


def _costliest(resource: float) -> str:
    invasions = _at("worst_extinctions", resource).invasion.unique()
    return (
        f"At R = {resource:g} the end state has {_size(resource)}. "
        f"The costliest invasion: {', '.join(invasions) or 'none loses a species'}."
    )


def _size(resource: float) -> str:
    size = _at("end_states", resource)["size"].iloc[0]
    return "one community" if size == 1 else f"{size:,} communities"


@card("Size of the end state", "assembly/end_states", _SIZES)
def _sizes(end_states: pd.DataFrame, resource: float) -> list[Layer]:
    """Windows of many communities alternate with single, uninvadable ones."""
    layers = []
    for method, colour, dashes in [("numerical", BLUE, "solid"), ("approximate", RED, "dotted")]:
        rows = end_states[end_states.method == method]
        layers.append(line(rows.resource, rows["size"], method, colour, line_dash=dashes))
    return [*layers, upright(resource)]


def _pyramid(pyramids: pd.DataFrame, resource: float) -> list[Layer]:
    rows = pyramids[pyramids.resource == resource]
    mean, height = rows["mean"].to_numpy(), rows.level.to_numpy()
    steps = columns(left=-mean / 2, bottom=height - 0.4, right=mean / 2, top=height + 0.4)
    steps |= columns(mean=mean, fewest=rows.fewest, most=rows.most)
    style = {"color": GREEN, "alpha": 0.45, "line_color": None}
    texts = np.array([f"{each:.1f}" for each in mean], str)
    return [
        Layer("Rectangles", steps, style, tips={name: name for name in ("mean", "fewest", "most")}),
        Layer("Labels", columns(x=0 * height, y=height, text=texts), {"text_color": BLACK}),
    ]


def _graph(edges: pd.DataFrame, resource: float) -> list[Layer]:
    """Across: the species on level 1. Up: one row for each make-up of the higher levels."""
    edges = edges[edges.resource == resource]
    chances = edges.groupby("source").source_probability.first()
    levels = {name: [int(size) for size in name.split()] or [0] for name in chances.index}
    rows = sorted({tuple(sizes[1:]) for sizes in levels.values()}, key=lambda upper: upper[::-1])
    place = {name: (sizes[0], rows.index(tuple(sizes[1:]))) for name, sizes in levels.items()}
    pairs = list(zip(edges.source, edges.target, strict=True))
    gains = np.array([sum(levels[b]) > sum(levels[a]) for a, b in pairs], bool)
    ends = np.reshape([place[a] + place[b] for a, b in pairs], (-1, 4))

    def links(chosen: np.ndarray, label: str, **style: Any) -> Layer:
        x0, y0, x1, y1 = ends[chosen].T
        return Layer("Segments", columns(x0=x0, y0=y0, x1=x1, y1=y1), style, label)

    x, y = np.reshape(list(place.values()), (-1, 2)).T
    size = 5 + 14 * np.sqrt(chances / chances.max())
    nodes = columns(x=x, y=y, size=size, levels=chances.index.to_numpy(str), chance=chances)
    tips: dict[str, str | None] = {"levels": "species by level", "chance": "probability"}
    instead = [] if len(edges) else [f"No graph is drawn for {_size(resource)}."]
    origin = np.zeros(len(instead))
    remark = columns(x=origin, y=origin, text=np.array(instead, str))
    return [
        links(~gains, "an avalanche", color=RED, alpha=0.35),
        links(gains, "one more species", color=GREY),
        Layer("Points", nodes, {"color": BLUE, "size": "size"}, "community", tips),
        Layer("Labels", remark, {"text_color": BLUE, "text_font_size": "13px"}),
    ]


@card(
    "Avalanches",
    "assembly/avalanches",
    Axes("share of species lost, m", "Π(m)", options={"logy": True}),
)
def _avalanches(avalanches: pd.DataFrame, resource: float) -> list[Layer]:
    """The chance of losing at least this share of species, if any are lost."""
    rows = avalanches[(avalanches.resource == resource) & (avalanches.method == "numerical")]
    corners = np.repeat([0, *rows.magnitude], 2)[1:-1]
    return [line(corners, np.repeat(rows["tail"], 2), "numerical", BLUE)]


@card("The costliest invasion", "assembly/worst_paths", Axes("time", "density"))
def _invasion(paths: pd.DataFrame, resource: float) -> list[Layer]:
    """At each cross, a level that cannot recover hits the threshold and loses a species."""
    rows, threshold = _at("worst_paths", resource), parameter(paths, "assembly.rates")["threshold"]
    residents, invader = rows[~rows.invader], rows[rows.invader]
    losses = _at("worst_extinctions", resource).time
    layers = []
    for number in range(1, results.table("assembly/end_states").levels.max() + 1):
        own = residents[residents.level == number]
        layers.append(line(own.time, own.density, f"level {number}", COLOURS[(number + 1) % 6]))
    return [
        *layers,
        line(invader.time, invader.density, "invader", RED, line_dash="dashed"),
        level(threshold, BLACK, label="threshold"),
        dots(losses, np.full(len(losses), threshold), "extinction", BLACK, marker="x", size=12),
    ]


@card("Size of the end state", "assembly/five_levels", _SIZES)
def _five_level_sizes(five_levels: pd.DataFrame) -> list[Layer]:
    """Small end states recur in a stretch that the paper does not predict, and large ones go on
    well past where it expects them to stop.
    """
    return [line(five_levels.resource, five_levels["size"], "numerical", BLUE)]

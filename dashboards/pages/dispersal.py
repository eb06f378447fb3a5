"""The page of the `dispersal` study."""

import numpy as np
import pandas as pd

from dashboards.parts.controls import choice, slider
from dashboards.studies import results
from dashboards.studies.views import View, card
from gause.charts.layers import Axes, Layer, cells, columns, intervals, level, line, means, upright
from paper.dispersal.measures import entry, outcomes, races
from paper.grids import nearest
from paper.palette import BLACK, BLUE, GREY, ORANGE, RED, SKY

_DISPERSAL = "dispersal of species 2, b₂"
_SIZE = "size of a jump, ε"
_NO_GRID = {"show_grid": False}
_LUMPY = {"a refuge": ("refuge", 2), "a priority effect": ("exchange", 1)}  # and who is at stake
_KINDS = [  # whether they coexist with jumps, and in the mean field
    (False, False, "no coexistence either way", "#e6e6e6"),
    (False, True, "jumps break it", ORANGE),
    (True, False, "jumps make it", SKY),
    (True, True, "coexistence either way", "#a8a8a8"),
]


def _refuge() -> View:
    rates = results.table("dispersal/trajectories").dispersal.unique()
    dispersal = slider("dispersal", "Dispersal b₂", rates, 4.5)
    return View(
        "A refuge and a focal patch",
        [_trajectories.following(dispersal), _tradeoff.following(dispersal)],
        "Species 1 wins wherever both live, but cannot reach the refuge. Find the dispersal that "
        "serves species 2 best.",
        _of_the_refuge,
    )


def _landscapes() -> View:
    flows = results.table("dispersal/flows")
    cases = sorted(
        set(zip(flows.patches, flows.refuges, strict=True)),
        key=lambda case: (case[1] != 1, case[0] != 10, case),
    )
    names = [f"{n} patches and {k} {'refuge' if k == 1 else 'refuges'}" for n, k in cases]
    layout = choice("refuges", "Landscape", names)
    cards = [_map.following(layout), _landscape_tradeoff.following(layout)]
    return View("Landscapes", cards, readout=_of_landscapes)


def _priority_effects() -> View:
    return View("Priority effects", [_priority, _invasion])


def _lumps() -> View:
    case = choice("lumps", "Two patches with", _LUMPY)
    flows = results.table("dispersal/lumps").flow.unique()
    flow = slider("flow", "Mean flow, ε b₂", flows, 0.5)
    return View(
        "Beyond the paper: the size of the jumps matters",
        [_lump_map.following(case, flow), _lump_row.following(case, flow)],
        "Along a row the mean flow is fixed, so the mean field never changes. To the right, the "
        "same flow comes in larger and rarer lumps.",
        _of_lumps,
    )


VIEWS = (_refuge, _landscapes, _priority_effects, _lumps)


def _chosen(table: pd.DataFrame, layout: str) -> pd.DataFrame:
    patches, refuges = (int(word) for word in layout.split() if word.isdecimal())
    return table[(table.patches == patches) & (table.refuges == refuges)]


def _focal(tradeoff: pd.DataFrame) -> pd.DataFrame:
    return entry(tradeoff[tradeoff.pressure == tradeoff.pressure.max()], 1, 2)


def _best(runs: pd.DataFrame) -> str:
    biomass = runs.groupby("dispersal").biomass.mean()
    return f"does best at b₂ = {biomass.idxmax():g}, with a biomass of {biomass.max():.2g}"


def _of_the_refuge(dispersal: float) -> str:
    trajectories = results.table("dispersal/trajectories")
    run = entry(trajectories[trajectories.dispersal == dispersal], 1, 2)
    late = np.exp(run.log_one[run.time >= run.time.max() / 2]).mean()
    return (
        f"At b₂ = {dispersal:g}, species 2 has a mean biomass of {late:.2g} in the focal patch "
        f"over the second half of this run. Over many runs it "
        f"{_best(_focal(results.table('dispersal/tradeoff')))}."
    )


def _of_landscapes(layout: str) -> str:
    runs = _chosen(results.table("dispersal/landscapes"), layout)
    return f"With {layout}, species 2 {_best(runs)} outside the refuges."


def _row(lumps: pd.DataFrame, case: str, flow: float) -> pd.DataFrame:
    model, species = _LUMPY[case]
    return nearest(lumps[(lumps.model == model) & (lumps.species == species)], "flow", flow)


def _of_lumps(case: str, flow: float) -> str:
    row = _row(results.table("dispersal/lumps"), case, flow).sort_values("size")
    small, large = row.iloc[0], row.iloc[-1]
    return (
        f"With {case} and a flow of {flow:g} (nearest computed: {small.flow:g}), species "
        f"{_LUMPY[case][1]} grows when rare at {small.exponent:.2g} under the smallest jumps, and "
        f"at {large.exponent:.2g} under the largest."
    )


@card("One run", "dispersal/trajectories", Axes("time", "biomass"))
def _trajectories(trajectories: pd.DataFrame, dispersal: float) -> list[Layer]:
    """Moderate dispersal sustains species 2 in the focal patch. Too much empties its refuge."""
    run, layers = trajectories[trajectories.dispersal == dispersal], []
    for patch, species, label, colour in [
        (1, 1, "species 1", BLUE),
        (1, 2, "species 2", RED),
        (2, 2, "species 2 in its refuge", GREY),
    ]:
        rows = entry(run, patch, species)
        layers.append(line(rows.time, np.exp(rows.log_one), label, colour, line_width=1.2))
    return layers


def _with_mean_field(runs: pd.DataFrame, column: str) -> list[Layer]:
    field = runs.groupby("dispersal").mean_field.first()
    smooth = line(field.index, field, "mean field", BLACK, line_dash="dotted")
    return [smooth, *means(runs.dispersal, runs[column], "jumps", RED)]


@card("The trade-off", "dispersal/tradeoff", Axes(_DISPERSAL, "species 2 in the focal patch"))
def _tradeoff(tradeoff: pd.DataFrame, dispersal: float) -> list[Layer]:
    """Species 2 does best in between, and worse than the mean field has it."""
    return [*_with_mean_field(_focal(tradeoff), "biomass"), upright(dispersal)]


@card(
    "The trade-off on such landscapes",
    "dispersal/landscapes",
    Axes(_DISPERSAL, "species 2 outside refuges"),
)
def _landscape_tradeoff(landscapes: pd.DataFrame, layout: str) -> list[Layer]:
    """The hump is higher with more refuges, and lower with more patches to supply."""
    runs = _chosen(landscapes, layout)
    return means(runs.dispersal, runs.biomass, "jumps", RED)


@card("Patches and flows", "dispersal/flows", Axes("x", "y", (-1.1, 1.1), (-1.1, 1.1), _NO_GRID))
def _map(flows: pd.DataFrame, layout: str) -> list[Layer]:
    """Wider lines carry more in a jump. Nothing enters a refuge."""
    rows = _chosen(flows, layout)
    rows = rows.assign(width=8 * rows.share / rows.share.max())
    refuge, lines, points = rows.source <= rows.refuges, [], []
    for own, label, tint, colour in [
        (rows[~refuge], "patch", GREY, BLUE),
        (rows[refuge], "refuge", RED, RED),
    ]:
        links, places = own[own.share > 0], own[own.source == own.destination]
        ends = columns(x0=links.x0, y0=links.y0, x1=links.x1, y1=links.y1, line_width=links.width)
        lines.append(
            Layer("Segments", ends, {"color": tint, "alpha": 0.35, "line_width": "line_width"})
        )
        nodes = columns(x=places.x0, y=places.y0, patch=places.source)
        points.append(
            Layer("Points", nodes, {"color": colour, "size": 14}, label, {"patch": "patch"})
        )
    return [*lines, *points]


@card(
    "Who takes the central patch",
    "dispersal/priority",
    Axes("dispersal of species 1, b₁", _DISPERSAL, options=_NO_GRID),
)
def _priority(priority: pd.DataFrame) -> list[Layer]:
    """The chance that species 1 ends with more biomass. The faster disperser usually does."""
    chances = races(priority).groupby(["first", "second"]).wins.mean().reset_index()
    scale = {"cmap": "RdBu", "clim": (0, 1), "colorbar": True, "clabel": "chance"}
    style = {"color": "color", "line_color": None, **scale}
    data = cells(chances["first"], chances["second"], color=chances.wins)
    return [Layer("Rectangles", data, style, tips={"x": None, "y": None, "color": "chance"})]


@card(
    "Coexistence made by noise",
    "dispersal/invasion",
    Axes(_DISPERSAL, "growth of species 1 when rare"),
)
def _invasion(invasion: pd.DataFrame) -> list[Layer]:
    """Species 1 can invade once jumps are frequent. In the mean field it never can."""
    return [level(0), *_with_mean_field(invasion, "exponent")]


@card(
    "Where lumps make or break coexistence",
    "dispersal/lumps",
    Axes(_SIZE, "mean flow, ε b₂", options=_NO_GRID),
)
def _lump_map(lumps: pd.DataFrame, case: str, flow: float) -> list[Layer]:
    """The species coexist where each can invade the other."""
    found = outcomes(lumps[lumps.model == _LUMPY[case][0]])
    grid, layers = cells(found["size"], found.flow), []
    for jumps, steady, label, colour in _KINDS:
        own = ((found.jumps == jumps) & (found.steady == steady)).to_numpy()
        data = {name: values[own] for name, values in grid.items()}
        style = {"color": colour, "line_color": colour}
        layers.append(Layer("Rectangles", data, style, label, {"x": None, "y": None}))
    return [*layers, level(nearest(found, "flow", flow).flow.iloc[0], BLACK, "dashed")]


@card("Along that row", "dispersal/lumps", Axes(_SIZE, "growth when rare"))
def _lump_row(lumps: pd.DataFrame, case: str, flow: float) -> list[Layer]:
    """The growth rate of the species at stake, when it is rare. Above zero it invades."""
    row = _row(lumps, case, flow)
    ends = row.exponent - row.error, row.exponent + row.error
    return [
        level(0, dashes="solid"),
        line(row["size"], row.mean_field, "mean field", BLACK, line_dash="dotted"),
        *intervals(row["size"], row.exponent, *ends, "jumps", RED),
    ]

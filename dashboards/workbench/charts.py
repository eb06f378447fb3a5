"""The kinds of plot, made with HoloViews. Call these through `lazy.off_loop`.

A user's names go only into data columns and escaped HTML. In a label, a title or a tooltip's
template, Bokeh would read them as mathematics or as fields.
"""

from collections.abc import Sequence
from html import escape
from typing import Any, NamedTuple

import holoviews as hv
import numpy as np
import pandas as pd
from bokeh.models import Arrow, ColumnDataSource, GlyphRenderer, HoverTool, VeeHead

from dashboards.rendering import rendered
from gause.core.checks import Floats
from gause.report.network import node_places
from gause.report.style import COLOURS, label_text
from gause.report.subject import Diagram, Mark

_HEIGHT = 330
_MOST_BARS = 25
_NAMED_MARKS = 8
_INK = "#44525f"
_ROLES = {
    "other": "#aab4be",
    "on a cycle": "#E69F00",
    "uninvadable and stable": "#009E73",
    "uninvadable, but unstable": "#CC79A7",
}


class Chart(NamedTuple):
    """A Bokeh figure, with its legend as HTML, which can wrap on a phone."""

    title: str
    figure: Any
    legend: str = ""
    caption: str = ""


class Series(NamedTuple):
    """One species' line, with any interval around it and any further runs behind it."""

    name: str
    x: Floats
    y: Floats
    interval: tuple[Floats, Floats] | None = None
    others: Sequence[tuple[Floats, Floats]] = ()


def lines(
    title: str,
    series: Sequence[Series],
    labels: tuple[str, str],
    *,
    marks: Sequence[Mark] = (),
    floor: float | None = None,
    dotted: bool = False,
    caption: str = "",
    **options: Any,
) -> Chart:
    """With a `floor`, the vertical axis is logarithmic, and lower values lie at its foot."""

    def placed(y: Floats) -> Floats:
        return y if floor is None else np.maximum(y, floor / 2)

    last = max(each.x.max(initial=0) for each in series)
    layers, key, points = [_mark(mark, last) for mark in marks], [], []
    for number, each in enumerate(series):
        colour = COLOURS[number % len(COLOURS)]
        dash = "solid" if number < len(COLOURS) else "dashed"
        if each.interval:
            band = hv.Area((each.x, *each.interval), "x", ["y", "high"])
            layers.append(band.opts(color=colour, alpha=0.15, line_alpha=0))
        if each.others:
            behind = hv.Path([np.column_stack([x, placed(y)]) for x, y in each.others])
            layers.append(behind.opts(color=colour, alpha=0.25, line_width=1))
        line = hv.Curve((each.x, placed(each.y)))
        layers.append(line.opts(color=colour, line_width=2, line_dash=dash))
        key.append(_entry(each.name, colour, dash))
        columns = {"x": each.x, "y": placed(each.y), "value": each.y, "colour": colour}
        points.append(pd.DataFrame(columns | {"name": label_text(each.name)}))
    dots = hv.Points(pd.concat(points), ["x", "y"], ["value", "name", "colour"])
    layers.append(dots.opts(color="colour", size=7, alpha=float(dotted), tools=["hover"]))
    if floor is not None:
        top = max(y.max(initial=floor) for each in series for _, y in [(0, each.y), *each.others])
        options |= {"logy": True, "ylim": (floor / 2.5, 2 * top)}
    tips = [("", "@name"), (labels[0], "@x"), (labels[1], "@value")]
    figure = _rendered(layers, tips, xlabel=labels[0], ylabel=labels[1], show_grid=True, **options)
    return Chart(
        title, figure, "".join(key), " ".join([caption, *map(_told, marks[:_NAMED_MARKS])])
    )


def bars(title: str, table: pd.DataFrame, column: str, label: str, *, chance: bool = True) -> Chart:
    """One bar a row, under its name, with the interval if the table has one."""
    shown, caption = table, ""
    if len(table) > _MOST_BARS:
        shown = table.sort_values(column, ascending=False, kind="stable")[:_MOST_BARS]
        caption = f"The highest {_MOST_BARS} of {len(table)}. "
    value, y = shown[column].to_numpy(float), -np.arange(len(shown), dtype=float)
    names = [", ".join(map(str, n)) if isinstance(n, tuple) else str(n) for n in shown.index]
    data = {"x": value, "y": y, "name": names}
    tips = [("", "@name"), (label, "@x")]
    boxes = hv.Rectangles((0 * y, y - 0.15, np.nan_to_num(value), y + 0.15))
    layers = [boxes.opts(color=COLOURS[0], alpha=0.45, line_alpha=0)]
    reach = value
    if f"{column}_low" in shown:
        low, reach = (shown[f"{column}_{end}"].to_numpy(float) for end in ("low", "high"))
        data |= {"low": low, "high": reach}
        layers.append(hv.Segments((low, y, reach, y)).opts(color=_INK, line_width=1.5))
        tips.append(("95% interval", "@low to @high"))
        caption += "Lines are 95% intervals."
    layers.append(_texts(0 * y, y + 0.42, list(map(label_text, names)), text_align="left"))
    layers.append(
        hv.Points(data, ["x", "y"], list(data)[2:]).opts(color=COLOURS[0], size=10, tools=["hover"])
    )
    right = 1.0 if chance else float(reach[np.isfinite(reach)].max(initial=0)) or 1.0
    figure = _rendered(
        layers,
        tips,
        xlabel=label,
        yaxis=None,
        xlim=(-0.025 * right, 1.04 * right),
        ylim=(min(0.5 - len(shown), -2.5), 0.8),
        height=max(250, 90 + 38 * len(shown)),
    )
    return Chart(title, figure, caption=caption)


def network(title: str, diagram: Diagram, species: Sequence[str]) -> Chart:
    """The invasion graph, with richer communities higher up."""
    places, nodes = np.array(node_places(diagram), float), diagram.nodes
    starts, ends = (places[[edge[side] for edge in diagram.edges]] for side in (0, 1))
    colours = np.where(ends[:, 1] > starts[:, 1], COLOURS[0], COLOURS[1]).tolist()
    data = {
        "x": places[:, 0],
        "y": places[:, 1],
        "name": [_members(node.label, species, diagram) for node in nodes],
        "role": [node.role.replace("other", "can be invaded") for node in nodes],
        "colour": [_ROLES[node.role] for node in nodes],
    }
    dots = hv.Points(data, ["x", "y"], ["name", "role", "colour"])
    layers = [
        dots.opts(color="colour", size=17, line_color="white", tools=["hover"]),
        _texts(places[:, 0], places[:, 1] + 0.24, [node.label for node in nodes]),
    ]
    if diagram.edges:
        links = hv.Segments((*starts.T, *ends.T, colours), vdims="colour")
        layers.insert(0, links.opts(color="colour", alpha=0.3))
    top = int(places[:, 1].max())
    figure = _rendered(
        layers,
        [("", "@name"), ("", "@role")],
        xaxis=None,
        ylabel="species in the community",
        xlim=(0, 1),
        ylim=(-0.4, top + 0.6),
        yticks=list(range(top + 1)),
        height=min(max(_HEIGHT, 90 + 75 * top), 720),
    )
    # Arrowheads stand part of the way along, where no node hides them.
    tips = starts + 0.6 * (ends - starts)
    columns = dict(zip(("x_start", "y_start", "x_end", "y_end"), (*starts.T, *tips.T), strict=True))
    head = VeeHead(size=7, fill_color="colour", fill_alpha=0.6, line_alpha=0)
    source = ColumnDataSource(columns | {"colour": colours})
    figure.add_layout(Arrow(end=head, source=source, line_alpha=0))
    roles = dict.fromkeys(node.role for node in nodes if node.role != "other")
    key = [_entry(role, _ROLES[role], "round") for role in roles]
    key += [_entry("to a richer community", COLOURS[0]), _entry("to one no richer", COLOURS[1])]
    caption = diagram.caption.replace(" An arrow is thicker the more edges it stands for.", "")
    return Chart(title, figure, "".join(key), caption)


def _members(label: str, species: Sequence[str], diagram: Diagram) -> str:
    """A node's label numbers its species, or in a condensed graph counts communities."""
    if diagram.caption.startswith("Condensed"):
        return f"{label} communities"
    return ", ".join(species[int(k) - 1] for k in label.split() if k.isdecimal()) or "no species"


def _texts(x: Floats, y: Floats, texts: list[str], **style: str) -> Any:
    labels = hv.Labels({"x": x, "y": y, "text": texts}, ["x", "y"], "text")
    return labels.opts(text_font_size="12px", text_color="#1c2733", **style)


def _mark(mark: Mark, last: float) -> Any:
    if mark.end > mark.start:
        return hv.VSpan(mark.start, min(mark.end, last)).opts(color=_INK, alpha=0.13, line_alpha=0)
    return hv.VLine(mark.start).opts(color=_INK, line_dash="dotted", line_width=1.5)


def _told(mark: Mark) -> str:
    if mark.end > mark.start:
        return f"Shaded: {mark.label} from t = {mark.start:g}."
    return f"Dotted: {mark.label} at t = {mark.start:g}."


def _entry(name: str, colour: str, shape: str = "solid") -> str:
    return f'<span><i class="{shape}" style="color: {colour}"></i>{escape(label_text(name))}</span>'


def _rendered(layers: list[Any], tips: list[tuple[str, str]], **options: Any) -> Any:
    """The figure, in which hovering shows `tips` of the layer that has names."""
    usual = {"responsive": True, "height": _HEIGHT, "show_legend": False, "toolbar": "above"}
    tools = {"default_tools": ["box_zoom", "reset", "save"]}
    overlay = hv.Overlay([layer.opts(**tools) for layer in layers]).opts(**usual | options)
    figure = rendered(overlay)
    glyphs = [each for each in figure.renderers if isinstance(each, GlyphRenderer)]
    named = [each for each in glyphs if "name" in each.data_source.data]
    # HoloViews sends a layer's further columns only for a hover tool of its own, replaced here.
    figure.tools = [tool for tool in figure.tools if not isinstance(tool, HoverTool)]
    figure.add_tools(HoverTool(renderers=named, tooltips=tips, visible=False, limit=4))
    figure.toolbar.update(logo=None, active_drag=None, active_scroll=None)
    figure.update(min_border_left=12, min_border_right=14)
    figure.axis.axis_label_text_font_style = "normal"
    return figure

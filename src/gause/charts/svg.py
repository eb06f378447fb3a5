"""A chart as SVG, drawn by matplotlib. Layers give their sizes in pixels."""

import warnings
from io import StringIO
from threading import Lock
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes as Panel
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch

from gause.charts.layers import Axes, Chart, Layer

_WIDTH, _PIXELS = 7.5, 96  # inches, and pixels in one
_POINT = 72 / _PIXELS
_SETTINGS: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "gause",
    "text.parse_math": False,  # a name with dollar signs is only a name
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "font.size": 9,
}
_drawing = Lock()  # matplotlib's settings are shared by all threads


def svg(chart: Chart) -> str:
    with _drawing, matplotlib.style.context(_SETTINGS, after_reset=True), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the browser supplies the fonts
        height = (chart.axes.options or {}).get("height", 340) / _PIXELS
        figure = Figure(figsize=(_WIDTH, height), layout="constrained")
        panel = figure.subplots()
        drawn = [(_draw(panel, layer), layer.label) for layer in chart.layers]
        _frame(panel, chart.axes)
        if named := [(artist, label) for artist, label in drawn if label]:
            figure.legend(*zip(*named, strict=True), loc="outside right upper")
        text, no_metadata = StringIO(), dict.fromkeys(("Date", "Creator", "Format", "Type"))
        figure.savefig(text, format="svg", metadata=no_metadata)
    return text.getvalue()[text.getvalue().index("<svg") :]


def _draw(panel: Panel, layer: Layer) -> Any:
    """Returns what stands for the layer in a legend."""
    data, style = layer.data, layer.style
    paint: dict[str, Any] = {"color": style.get("color"), "alpha": style.get("alpha")}
    widths = _POINT * data.get("line_width", style.get("line_width", 1))
    stroke = paint | {"linestyle": style.get("line_dash", "solid")}
    match layer.kind:
        case "Curve":
            return panel.plot(data["x"], data["y"], linewidth=widths, **stroke)[0]
        case "Points":
            look: dict[str, Any] = {
                "markersize": _POINT * style["size"],
                "mec": style.get("line_color"),
            }
            return panel.plot(data["x"], data["y"], "o", **look, **paint)[0]
        case "Area":
            return panel.fill(data["x"], data["y"], linewidth=0, **paint)[0]
        case "Rectangles":
            sizes = data["right"] - data["left"], data["top"] - data["bottom"]
            paint |= {"edgecolor": style.get("line_color"), "align": "edge"}
            return panel.bar(data["left"], sizes[1], sizes[0], data["bottom"], **paint)
        case "VLines":
            return panel.axvline(data["x"][0], linewidth=widths, **stroke)
        case "VSpans":
            return panel.axvspan(data["x0"][0], data["x1"][0], linewidth=0, **paint)
        case "Labels":
            for x, y, text in zip(data["x"], data["y"], data["text"], strict=True):
                panel.text(x, y, text, ha=style["text_align"], va="center")
            return None
        case "Segments" | "Arrows":
            starts, ends = np.c_[data["x0"], data["y0"]], np.c_[data["x1"], data["y1"]]
            for start, end, width in zip(starts, ends, np.resize(widths, len(ends)), strict=True):
                shape = _arrow(start, end) if layer.kind == "Arrows" else _SEGMENT
                panel.add_artist(FancyArrowPatch(start, end, linewidth=width, **shape, **paint))
            return panel.plot([], [], **stroke)[0]
    raise ValueError(f"a report cannot draw {layer.kind}")


_SEGMENT: dict[str, Any] = {"arrowstyle": "-", "shrinkA": 0, "shrinkB": 0}


def _arrow(start: np.ndarray, end: np.ndarray) -> dict[str, Any]:
    """Bent, so that it passes the nodes between its ends."""
    bend = f"arc3,rad={0.35 if start[0] == end[0] else 0.05}"
    shape = {"arrowstyle": "-|>", "mutation_scale": 9, "connectionstyle": bend}
    return shape | {"shrinkA": 6, "shrinkB": 6}


def _frame(panel: Panel, axes: Axes) -> None:
    options = axes.options or {}
    panel.set(xlabel=axes.x, ylabel=axes.y)
    for name, axis, side in [("x", panel.xaxis, "bottom"), ("y", panel.yaxis, "left")]:
        if options.get(f"log{name}"):
            panel.set(**{f"{name}scale": "log"})
            panel.minorticks_off()
            axis.set_major_formatter(lambda value, _: f"{value:.3g}")
        if ticks := options.get(f"{name}ticks"):
            axis.set_ticks(*zip(*ticks, strict=True))
        if options.get(f"{name}axis", True) is None:
            axis.set_visible(False)
            panel.spines[side].set_visible(False)
        if ends := getattr(axes, f"{name}_range"):
            panel.set(**{f"{name}lim": ends})
    if axes.aspect:
        panel.margins(0.15)  # room for the names
        panel.set_aspect(axes.aspect, adjustable="datalim")

"""The one description of a chart: layers of glyphs, each with its columns of data."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]  # Okabe & Ito's
GREY, INK = "#999999", "#44525f"


@dataclass(frozen=True)
class Layer:
    """One set of glyphs.

    Attributes:
        kind: The name of its HoloViews element, such as "Curve"; or "Arrows".
        data: Its columns: those that place it, any called like a style, and those of the `tips`.
        style: HoloViews options.
        label: Its entry in the legend, if it has one.
        tips: A heading for each column that hovering shows; None takes that of the axis.
    """

    kind: str
    data: dict[str, Any]
    style: dict[str, Any]
    label: str = ""
    tips: dict[str, str | None] = field(default_factory=dict)


class Axes(NamedTuple):
    """The labels; any fixed ranges, which else follow the data; and further HoloViews options.

    With an `aspect`, a unit of y is drawn that many times as long as one of x.
    """

    x: str
    y: str
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    options: dict[str, Any] | None = None
    aspect: float | None = None


class Chart(NamedTuple):
    """Users' names go only into the title, the caption, labels and data, where they stay text."""

    title: str
    layers: list[Layer]
    axes: Axes
    caption: str = ""


def columns(**values: ArrayLike) -> dict[str, Any]:
    """Arrays of floats or of text."""
    arrays = {name: np.asarray(each) for name, each in values.items()}
    return {
        name: array.astype(float if array.dtype.kind in "fiub" else str)
        for name, array in arrays.items()
    }


def label_text(name: object) -> str:
    """A user's name for something, on one short line."""
    text = ", ".join(map(str, name)) if isinstance(name, tuple) else str(name)
    text = "".join(char if char.isprintable() else " " for char in text)
    return text if len(text) <= 48 else text[:47] + "…"


def texts(x: ArrayLike, y: ArrayLike, names: Iterable[object], align: str = "center") -> Layer:
    style = {"text_font_size": "12px", "text_color": "#1c2733", "text_align": align}
    return Layer("Labels", columns(x=x, y=y, text=list(map(label_text, names))), style)


def line(x: ArrayLike, y: ArrayLike, label: str, colour: str, **style: Any) -> Layer:
    look = {"color": colour, "line_width": 2} | style
    return Layer("Curve", columns(x=x, y=y), look, label, {"x": None, "y": None})


def dots(x: ArrayLike, y: ArrayLike, label: str, colour: str, **style: Any) -> Layer:
    look = {"color": colour, "size": 7} | style
    return Layer("Points", columns(x=x, y=y), look, label, {"x": None, "y": None})


def intervals(
    x: ArrayLike,
    y: ArrayLike,
    low: ArrayLike,
    high: ArrayLike,
    label: str,
    colour: str,
    size: int = 7,
) -> list[Layer]:
    bars = Layer("Segments", columns(x0=x, y0=low, x1=x, y1=high), {"color": colour})
    tips = {"x": None, "y": None, "low": "bar from", "high": "to"}
    data = columns(x=x, y=y, low=low, high=high)
    return [bars, Layer("Points", data, {"color": colour, "size": size}, label, tips)]


def means(x: pd.Series, y: pd.Series, label: str, colour: str, size: int = 7) -> list[Layer]:
    """Markers at the mean of `y` for each `x`, with bars of one standard error."""
    groups = y.groupby(x)
    mean, error = groups.mean(), groups.sem().to_numpy()
    centre = mean.to_numpy()
    return intervals(mean.index, centre, centre - error, centre + error, label, colour, size)


def bars(edges: ArrayLike, heights: ArrayLike, label: str, colour: str) -> Layer:
    sides = np.asarray(edges)
    data = columns(left=sides[:-1], bottom=0 * sides[1:], right=sides[1:], top=heights)
    style = {"color": colour, "alpha": 0.5, "line_color": None}
    return Layer("Rectangles", data, style, label, {"left": "from", "right": "to", "top": label})


def cells(x: pd.Series, y: pd.Series, **values: ArrayLike) -> dict[str, Any]:
    """The columns of rectangles around points of a grid, which meet half way between them."""
    (left, right), (bottom, top) = _around(x), _around(y)
    return columns(left=left, bottom=bottom, right=right, top=top, x=x, y=y, **values)


def upright(x: float, colour: str = GREY, dashes: str = "dotted", label: str = "") -> Layer:
    """A line from bottom to top, such as where a slider stands."""
    style = {"color": colour, "line_dash": dashes, "line_width": 1.5}
    return Layer("VLines", columns(x=[x]), style, label)


def level(y: float, colour: str = GREY, dashes: str = "dotted", label: str = "") -> Layer:
    style = {"color": colour, "line_dash": dashes, "line_width": 1.5}
    return Layer("HLines", columns(y=[y]), style, label)


def _around(points: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    grid = np.unique(points)
    gaps = np.diff(grid) if len(grid) > 1 else np.ones(1)
    edges = np.r_[grid[0] - gaps[0] / 2, (grid[1:] + grid[:-1]) / 2, grid[-1] + gaps[-1] / 2]
    places = np.searchsorted(grid, points)
    return edges[places], edges[places + 1]

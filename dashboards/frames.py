"""A Bokeh figure for some layers.

HoloViews takes over a tenth of a second to lay a plot out, and a third of that to update it. So it
lays each look out once, around made-up data. Each visitor gets a copy, and fills its data sources.
"""

import json
import re
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import holoviews as hv
import numpy as np
from bokeh.core.serialization import Deserializer, Serializer
from bokeh.models import DataRange1d, HoverTool, Range1d
from bokeh.util.serialization import make_globally_unique_css_safe_id

from dashboards.layers import Layer
from dashboards.rendering import rendered

HEIGHT = 320
_PLACING = {
    "Curve": ["x"],
    "Points": ["x", "y"],
    "Labels": ["x", "y"],
    "Segments": ["x0", "y0", "x1", "y1"],
    "Rectangles": ["left", "bottom", "right", "top"],
    "VLines": ["x"],
    "HLines": ["y"],
}
_OPTIONS = {
    "responsive": True,
    "height": HEIGHT,
    "show_grid": True,
    "show_legend": False,  # one in HTML can wrap on a phone
    "toolbar": "above",
    "title": "",
}
_ID = re.compile(r'"id": "([^"]+)"')


class Axes(NamedTuple):
    """The labels; any fixed ranges, which else follow the data; and further HoloViews options."""

    x: str
    y: str
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    options: dict[str, Any] | None = None


def figure_for(layers: Sequence[Layer], axes: Axes) -> Any:
    """A new figure, with one renderer for each layer. HoloViews needs a single thread for this."""
    looks = [
        (each.kind, {name: _is_text(v) for name, v in each.data.items()}, each.style, each.tips)
        for each in layers
    ]
    prefix = make_globally_unique_css_safe_id()
    copy = _ID.sub(rf'"id": "{prefix}-\1"', _template(json.dumps([looks, axes])))
    figure = Deserializer().deserialize(json.loads(copy))
    for renderer, layer in zip(figure.renderers, layers, strict=True):
        renderer.data_source.data = layer.data
    return figure


@cache
def _template(description: str) -> str:
    looks, fields = json.loads(description)
    axes = Axes(*fields)
    overlay = hv.Overlay([_element(kind, texts, style) for kind, texts, style, _ in looks])
    options = _OPTIONS | {"xlabel": axes.x, "ylabel": axes.y} | (axes.options or {})
    figure = rendered(overlay.opts(**options))

    padding = 0 if looks[0][0] == "Image" else 0.08
    figure.x_range, figure.y_range = (
        Range1d(*ends) if ends else DataRange1d(range_padding=padding)
        for ends in (axes.x_range, axes.y_range)
    )
    for model in (figure, figure.x_range, figure.y_range):
        model.syncable = False  # the server has no use for sizes and ranges
    figure.toolbar.update(logo=None, active_drag=None, active_scroll=None)
    figure.output_backend = "canvas"  # WebGL takes longer to start than these plots take to draw
    figure.min_border_left = 56  # so that wider tick labels do not move the frame
    for renderer, (*_, tips) in zip(figure.renderers, looks, strict=True):
        renderer.data_source.data = {}
        # Nothing is ever selected or muted, and each spare glyph costs the browser time.
        renderer.update(selection_glyph=None, nonselection_glyph=None, muted_glyph=None)
        if tips:
            rows = [(text or getattr(axes, name), f"@{name}") for name, text in tips.items()]
            figure.add_tools(HoverTool(renderers=[renderer], tooltips=rows, visible=False))
    return json.dumps(Serializer(deferred=False).encode(figure))


def _element(kind: str, texts: dict[str, bool], style: dict[str, Any]) -> Any:
    """An element whose data source has columns of just these names."""
    if kind == "Image":
        element = hv.Image(np.eye(2))
    else:
        data = {name: ["#000000"] * 2 if text else [1.0, 2.0] for name, text in texts.items()}
        placing = _PLACING[kind]
        others = ["text"] if kind == "Labels" else [name for name in data if name not in placing]
        element = getattr(hv, kind)(data, placing, others)
    style = {key: tuple(v) if isinstance(v, list) else v for key, v in style.items()}
    return element.opts(default_tools=["box_zoom", "reset", "save"], **style)


def _is_text(values: Any) -> bool:
    return np.asarray(values).dtype.kind == "U"

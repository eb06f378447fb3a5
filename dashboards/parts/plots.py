"""A chart as a Bokeh figure, with its legend.

HoloViews takes over a tenth of a second to lay a plot out, and a third of that to update it. So it
lays each look out once, around made-up data. Each visitor gets a copy, and fills its data sources.
"""

import json
import re
from collections.abc import Sequence
from functools import cache
from html import escape
from typing import Any

import holoviews as hv
import numpy as np
import panel as pn
from bokeh.core.property import bases
from bokeh.core.serialization import Deserializer, Serializer
from bokeh.document import Document
from bokeh.models import Arrow, ColumnDataSource, DataRange1d, HoverTool, Range1d, VeeHead
from bokeh.util.serialization import make_globally_unique_css_safe_id

from dashboards.parts.layout import half, html
from gause.charts.layers import Axes, Chart, Layer

hv.extension("bokeh", logo=False)

# HoloViews turns Bokeh's validation off for moments, by a switch that all threads share. A figure
# that is serialised meanwhile has its colour fields taken for colours, and the browser stops at
# "n is not iterable". So validation stays on.
bases.validation_on = lambda: True

HEIGHT = 320
_DASHES = {"dashed": "6 4", "dotted": "2 3"}
_PLACING = {
    "Curve": ["x"],
    "Points": ["x", "y"],
    "Labels": ["x", "y"],
    "Segments": ["x0", "y0", "x1", "y1"],
    "Rectangles": ["left", "bottom", "right", "top"],
    "Area": ["x"],
    "VSpans": ["x0", "x1"],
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


def figure_for(layers: Sequence[Layer], axes: Axes, *, reuse: bool = True) -> Any:
    """A new figure, with one renderer for each layer. HoloViews needs a single thread for this.

    `reuse` keeps the layout for the next figure of the same look.
    """
    looks = [
        (each.kind, {name: _is_text(v) for name, v in each.data.items()}, each.style, each.tips)
        for each in layers
    ]
    if reuse:
        prefix = make_globally_unique_css_safe_id()
        copy = _ID.sub(rf'"id": "{prefix}-\1"', _template(json.dumps([looks, axes])))
        figure = Deserializer().deserialize(json.loads(copy))
    else:
        figure = _laid_out(looks, axes)
    for renderer, layer in zip(figure.renderers, layers, strict=True):
        renderer.data_source.data = layer.data
        if layer.kind == "Arrows":
            figure.add_layout(_arrowheads(layer))
    return figure


def heading(chart: Chart) -> str:
    """Its title, caption and legend, as markup."""
    return (
        f'<h3>{escape(chart.title)}</h3><p class="quiet caption">{escape(chart.caption)}</p>'
        f'<p class="legend">{"".join(_key(layer) for layer in chart.layers if layer.label)}</p>'
    )


def card(chart: Chart, figure: Any, *below: Any, **styles: str) -> pn.Column:
    """The figure under the chart's title, caption and legend."""
    figure.html_attributes = {"role": "img", "aria-label": f"{chart.title}. {chart.caption}"}
    figure.margin = (0, 10)
    # Squeezed to nothing, even for a moment, a plot is drawn onto the left edge of its canvas,
    # which Bokeh does not wholly clear afterwards.
    plot = pn.pane.Bokeh(figure, margin=0, sizing_mode="stretch_width")
    return half(html(heading(chart)), plot, *below, **{"min-width": "280px"}, **styles)


@cache
def _template(description: str) -> str:
    looks, fields = json.loads(description)
    return json.dumps(Serializer(deferred=False).encode(_laid_out(looks, Axes(*fields))))


def _laid_out(looks: list[Any], axes: Axes) -> Any:
    overlay = hv.Overlay([_element(kind, texts, style) for kind, texts, style, _ in looks])
    options: dict[str, Any] = _OPTIONS | {"xlabel": axes.x, "ylabel": axes.y} | (axes.options or {})
    for key in options.keys() & {"xticks", "yticks"}:  # JSON has turned pairs into lists
        options[key] = [tuple(tick) if isinstance(tick, list) else tick for tick in options[key]]
    # `hv.render` would set the theme of `curdoc()`, which in this thread is whichever visitor's
    # document the event loop touched last. Only the mode "server" heeds one that it is given.
    renderer = hv.renderer("bokeh").instance(mode="server")
    figure = renderer.get_plot(overlay.opts(**options), doc=Document()).state

    padding = 0 if looks[0][0] == "Image" else 0.08
    if axes.aspect:
        figure.update(match_aspect=True, aspect_scale=1 / axes.aspect)
        padding = 0.3  # room for names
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
            rows = [
                (getattr(axes, name) if text is None else text, f"@{name}")
                for name, text in tips.items()
            ]
            figure.add_tools(HoverTool(renderers=[renderer], tooltips=rows, visible=False))
    return figure


def _arrowheads(layer: Layer) -> Any:
    """They stand part of the way along, where no node hides them."""
    x0, y0, x1, y1 = (layer.data[name] for name in _PLACING["Segments"])
    ends = {
        "x_start": x0,
        "y_start": y0,
        "x_end": 0.4 * x0 + 0.6 * x1,
        "y_end": 0.4 * y0 + 0.6 * y1,
    }
    head = VeeHead(size=8, fill_color=layer.style["color"], fill_alpha=0.6, line_alpha=0)
    return Arrow(end=head, source=ColumnDataSource(ends), line_alpha=0)


def _element(kind: str, texts: dict[str, bool], style: dict[str, Any]) -> Any:
    """An element whose data source has columns of just these names."""
    kind = kind.replace("Arrows", "Segments")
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


def _key(layer: Layer) -> str:
    colour = layer.style["color"]
    if layer.kind in ("Rectangles", "VSpans"):
        opacity = layer.style.get("alpha", 1)
        mark = f'<rect x="4" width="14" height="10" fill="{colour}" opacity="{opacity}"/>'
    elif layer.style.get("marker") == "x":
        mark = f'<path d="M7 1l8 8m0-8l-8 8" stroke="{colour}" stroke-width="1.5"/>'
    elif layer.kind == "Points":
        mark = f'<circle cx="11" cy="5" r="4" fill="{colour}"/>'
    else:
        dashes = _DASHES.get(layer.style.get("line_dash", ""), "none")
        mark = f'<path d="M0 5h22" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"/>'
    picture = f'<svg width="22" height="10" aria-hidden="true">{mark}</svg>'
    return f"<span>{picture} {escape(layer.label)}</span>"

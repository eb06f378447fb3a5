"""Plots in the app's own look."""

from collections.abc import Callable, Sequence
from html import escape
from io import BytesIO
from typing import Any

import holoviews as hv
import pandas as pd
import panel as pn

from dashboards import results
from dashboards.layout import column, html
from gause.answers.exports import csv_bytes
from gause.study.recipe import table_path

hv.extension("bokeh", logo=False)

HOVER = {"tools": ["hover"]}


def card(
    title: str,
    sentence: str,
    table: str,
    draw: Callable[..., Any],
    controls: Sequence[Any] = (),
    **options: Any,
) -> pn.Column:
    """A plot with what to see in it, its data, and a link to its provenance.

    Args:
        title: Its heading.
        sentence: What to see.
        table: The result table behind it, as "study/name".
        draw: Takes that table and the value of each control, and returns a HoloViews overlay.
        controls: Widgets that it follows.
        options: HoloViews options for the whole plot.
    """
    data = results.table(table)
    look = frame_options() | options

    def view(*values: Any) -> Any:
        return draw(data, *values).opts(**look)

    plot = hv.DynamicMap(pn.bind(view, *controls)) if controls else view()
    address = f"?page=provenance&amp;output={table_path(table)}"
    origin = f'<p class="origin"><a href="{address}">Provenance</a></p>'
    download = pn.widgets.FileDownload(
        callback=lambda: BytesIO(csv_bytes(data)),
        filename=f"{table.replace('/', '-')}.csv",
        label="Download data",
        variant="outline",
        width=130,
    )
    return column(
        html(f'<h3>{escape(title)}</h3><p class="quiet caption">{escape(sentence)}</p>'),
        pn.pane.HoloViews(plot, linked_axes=False, sizing_mode="stretch_width"),
        pn.Row(download, html(origin), sizing_mode="stretch_width"),
        # Squeezed to nothing, even for a moment, a plot is drawn onto the left edge of its canvas,
        # which Bokeh does not wholly clear afterwards.
        styles={"flex": "1 1 440px", "min-width": "280px"},
    )


def frame_options() -> dict[str, Any]:
    return {
        "responsive": True,
        "height": 330,
        "framewise": True,
        "shared_axes": False,
        "show_grid": True,
        "toolbar": "above",
        "active_tools": [],
        "title": "",
        "legend_position": "bottom",
        "legend_opts": {
            "border_line_color": None,
            "label_text_font_size": "9pt",
            "padding": 0,
            "margin": 0,
            "spacing": 14,
        },
        "hooks": [_hide_logo],
    }


def line(table: pd.DataFrame, x: Any, y: Any, label: str, colour: str, **style: Any) -> hv.Curve:
    curve = hv.Curve(table, [x], [y], label=label)
    return curve.opts(color=colour, framewise=True, **HOVER | style)


def means(table: pd.DataFrame, x: Any, y: Any, label: str, colour: str) -> hv.Overlay:
    """Markers at the mean of `y` for each `x`, with bars of one standard error."""
    x, y = hv.Dimension(x), hv.Dimension(y)
    summary = table.groupby(x.name)[y.name].agg(["mean", "sem", "count"]).reset_index()
    summary.columns = [x.name, y.name, "error", "runs"]
    bars = hv.ErrorBars(summary, [x], [y, "error"]).opts(color=colour, framewise=True)
    points = hv.Scatter(summary, [x], [y, "error", "runs"], label=label)
    return bars * points.opts(color=colour, size=7, framewise=True, **HOVER)


def marker(position: float) -> hv.VLine:
    """Where a slider stands."""
    return hv.VLine(position).opts(color="#999999", line_dash="dotted", line_width=1.5)


def _hide_logo(plot: Any, _element: Any) -> None:
    plot.state.toolbar.logo = None

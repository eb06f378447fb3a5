"""A view as files: its plots once, and a frame for each setting of its controls.

`static/views.js` reads them. A frame is named by the place of each control, as in `2-0.json`.
"""

import json
from collections.abc import Iterator
from itertools import product
from typing import Any

from bokeh.core.serialization import Serializer
from bokeh.embed import json_item

from dashboards.parts.plots import figure_for
from dashboards.studies.views import View
from gause.charts.layers import Chart


def opening_charts(view: View) -> list[Chart]:
    setting = tuple(control.widget.value for control in view.controls)
    return [view.chart(card, setting) for card in view.cards]


def plot(chart: Chart) -> dict[str, Any]:
    """What `Bokeh.embed.embed_item` takes."""
    figure = figure_for(chart.layers, chart.axes)
    figure.update(margin=0, sizing_mode="stretch_width")
    return json_item(figure)


def view_files(view: View) -> Iterator[tuple[str, bytes]]:
    yield "plots.json", _json(list(map(plot, opening_charts(view))))
    for choices in product(*(enumerate(control.options) for control in view.controls)):
        if choices:
            places, setting = zip(*choices, strict=True)
            frame = view.frame(setting)
            columns = [Serializer(deferred=False).encode(layer.data) for layer in frame.layers]
            name = "-".join(map(str, places))
            yield f"{name}.json", _json({"sentence": frame.sentence, "columns": columns})


def _json(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":"), allow_nan=False).encode()

"""The matrix and the growth rates as a heat map, whose cells are inputs."""

from pathlib import Path
from typing import ClassVar

import panel as pn
import param

from dashboards.parts.layout import stylesheet

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


class HeatMap(pn.reactive.ReactiveHTML):
    """A table that the browser draws and colours, so that an edit sends one number.

    Attributes:
        shown: The names; their rows, each with the growth rate last; whether they can be edited;
            and a count, by which the same values can be shown afresh.
        edits: The count, and then a row, a column and a value for each edited cell.
    """

    shown = param.List([])
    edits = param.List([])

    _stylesheets: ClassVar[list[str]] = [stylesheet("heatmap")]
    _template = '<div id="holder" class="heat"></div>'
    _scripts: ClassVar[dict[str, str]] = {"render": _SCRIPT, "shown": "state.show()"}

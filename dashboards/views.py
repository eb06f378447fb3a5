"""A section of a study's page: controls, a sentence, and plots that follow them in place."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import Any

import panel as pn
from bokeh.models import Div

from dashboards import results
from dashboards.controls import Control
from dashboards.download import download
from dashboards.frames import Axes, figure_for, fill
from dashboards.layers import Layer
from dashboards.layout import column, html, row, section, stylesheet
from dashboards.lazy import off_loop
from gause.answers.exports import csv_bytes
from gause.study.recipe import table_path

_DASHES = {"dashed": "6 4", "dotted": "2 3"}


@dataclass(frozen=True)
class Card:
    """A plot with what to see in it, its data, and a link to its provenance.

    Attributes:
        title: Its heading.
        sentence: What to see.
        table: The result table behind it, as "study/name".
        axes: Its frame.
        draw: Takes that table and the value of each control. It always gives the same layers.
        controls: Those that it follows.
    """

    title: str
    sentence: str
    table: str
    axes: Axes
    draw: Callable[..., list[Layer]]
    controls: Sequence[Control] = ()


@dataclass(frozen=True)
class View:
    """`readout` takes the value of each of the `controls`, and returns a sentence."""

    title: str
    text: str
    cards: Sequence[Card]
    readout: Callable[..., str] | None = None

    @property
    def controls(self) -> list[Control]:
        return list(dict.fromkeys(control for card in self.cards for control in card.controls))


class Shown:
    """One visitor's copy of a view. It must be made off the event loop."""

    def __init__(self, view: View) -> None:
        self._view, self._document = view, pn.state.curdoc
        self._values = {control: control.value for control in view.controls}
        layers = [_draw(card, self._values) for card in view.cards]
        self._figures = [
            figure_for(*pair) for pair in zip(layers, (c.axes for c in view.cards), strict=True)
        ]
        parts = [section(view.title, view.text)]
        if view.controls:
            parts.append(row(*(pn.pane.Bokeh(each.widget, margin=0) for each in view.controls)))
        self._sentence = _sentence(_describe(view, self._values))
        if view.readout:
            parts.append(pn.pane.Bokeh(self._sentence, margin=0, sizing_mode="stretch_width"))
        self.layout = column(*parts, row(*map(_framed, view.cards, self._figures, layers)))
        for control in view.controls:
            control.widget.on_change("value", self._changed)

    def _changed(self, _attribute: str, _old: str, _new: str) -> None:
        self._document.add_next_tick_callback(self._follow)

    async def _follow(self) -> None:
        """Bokeh runs one of these at a time, and each catches up with every change so far."""
        view, values = self._view, {control: control.value for control in self._values}
        moved = {control for control in values if values[control] != self._values[control]}
        if not moved:
            return
        for card, figure in zip(view.cards, self._figures, strict=True):
            if moved.intersection(card.controls):
                fill(figure, await off_loop(_draw, card, values))
        self._sentence.text = await off_loop(_describe, view, values)
        self._values = values


def _draw(card: Card, values: dict[Control, Any]) -> list[Layer]:
    return card.draw(results.table(card.table), *(values[control] for control in card.controls))


def _describe(view: View, values: dict[Control, Any]) -> str:
    return view.readout(*values.values()) if view.readout else ""


def _sentence(text: str) -> Div:
    return Div(
        text=text,
        render_as_text=True,
        disable_math=True,
        margin=(4, 10),
        sizing_mode="stretch_width",
        stylesheets=[stylesheet()],
        html_attributes={"role": "status"},
    )


def _framed(card: Card, figure: Any, layers: Sequence[Layer]) -> pn.Column:
    figure.html_attributes = {"role": "img", "aria-label": f"{card.title}. {card.sentence}"}
    figure.margin = (0, 10)
    address = f"?page=provenance&amp;output={table_path(card.table)}"
    data = download(
        f"{card.table.replace('/', '-')}.csv", partial(_data, card.table), "Download data"
    )
    return column(
        html(
            f'<h3>{escape(card.title)}</h3><p class="quiet caption">{escape(card.sentence)}</p>'
            f'<p class="legend">{"".join(_key(layer) for layer in layers if layer.label)}</p>'
        ),
        pn.pane.Bokeh(figure, margin=0, sizing_mode="stretch_width"),
        pn.Row(
            data,
            html(f'<p class="origin"><a href="{address}">Provenance</a></p>'),
            sizing_mode="stretch_width",
        ),
        # Squeezed to nothing, even for a moment, a plot is drawn onto the left edge of its canvas,
        # which Bokeh does not wholly clear afterwards.
        styles={"flex": "1 1 440px", "min-width": "280px"},
    )


def _data(table: str) -> bytes:
    return csv_bytes(results.table(table))


def _key(layer: Layer) -> str:
    colour = layer.style["color"]
    if layer.kind == "Rectangles":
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

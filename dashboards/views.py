"""A section of a study's page: controls, a sentence, and plots that follow them in place."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import Any

import panel as pn
from bokeh.models import Div

from dashboards import relay, results
from dashboards.controls import Control
from dashboards.download import download
from dashboards.frames import Axes, figure_for
from dashboards.layers import Layer
from dashboards.layout import column, html, row, section, stylesheet
from dashboards.lazy import off_loop
from dashboards.relay import Setting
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
        self._widgets = [control.widget for control in view.controls]
        self._sent: set[Setting] = set()
        values = {control: control.value for control in view.controls}
        layers = [_draw(card, values) for card in view.cards]
        figures = [
            figure_for(*pair) for pair in zip(layers, (c.axes for c in view.cards), strict=True)
        ]
        parts, sentence = [section(view.title, view.text)], _sentence(_describe(view, values))
        if view.controls:
            parts.append(row(*(pn.pane.Bokeh(widget, margin=0) for widget in self._widgets)))
            moving = [each for each, card in zip(figures, view.cards, strict=True) if card.controls]
            relay.connect(self._widgets, moving, sentence)
        if view.readout:
            parts.append(pn.pane.Bokeh(sentence, margin=0, sizing_mode="stretch_width"))
        self.layout = column(*parts, row(*map(_framed, view.cards, figures, layers)))
        for widget in self._widgets:
            widget.on_change("value", self._changed)

    def _setting(self) -> Setting:
        return tuple(widget.value for widget in self._widgets)

    def _changed(self, _attribute: str, _old: str, _new: str) -> None:
        self._document.add_next_tick_callback(self._send_next)

    async def _send_next(self) -> None:
        """The present frame, or else a neighbour. Between two, Bokeh takes in further changes."""
        setting = self._setting()
        for wanted in (setting, *_neighbours(self._view, setting)):
            if wanted not in self._sent:
                relay.send(self._widgets, await off_loop(_frame, self._view, wanted))
                self._sent.add(wanted)
                self._document.add_next_tick_callback(self._send_next)
                return


def _neighbours(view: View, setting: Setting) -> Iterator[Setting]:
    """The settings that one step of one control leads to."""
    for place, control in enumerate(view.controls):
        for text in control.beside(setting[place]):
            yield (*setting[:place], text, *setting[place + 1 :])


def _frame(view: View, setting: Setting) -> relay.Frame:
    values = _values(view, setting)
    layers = [layer for card in view.cards if card.controls for layer in _draw(card, values)]
    return relay.Frame(setting, _describe(view, values), layers)


def _values(view: View, setting: Setting) -> dict[Control, Any]:
    return {each: each.options[text] for each, text in zip(view.controls, setting, strict=True)}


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

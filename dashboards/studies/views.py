"""A section of a study's page: controls, a sentence, and plots that follow them in place."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import panel as pn
from bokeh.models import Div

from dashboards.parts import relay
from dashboards.parts.clickable import download
from dashboards.parts.controls import Control
from dashboards.parts.layout import column, html, row, section, stylesheet
from dashboards.parts.lazy import off_loop
from dashboards.parts.plots import card as plot_card
from dashboards.parts.plots import figure_for
from dashboards.parts.relay import Setting
from dashboards.studies import results
from gause.charts.layers import Axes, Chart, Layer
from gause.results.exports import csv_bytes
from gause.study.recipe import table_path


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
    """In single precision, which halves the traffic and is finer than any screen."""
    layers = card.draw(results.table(card.table), *(values[control] for control in card.controls))
    for layer in layers:
        doubles = [
            name for name, v in layer.data.items() if getattr(v, "dtype", None) == np.float64
        ]
        layer.data.update({name: layer.data[name].astype(np.float32) for name in doubles})
    return layers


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


def _framed(card: Card, figure: Any, layers: list[Layer]) -> pn.Column:
    address = f"?page=provenance&amp;output={table_path(card.table)}"
    data = download(
        f"{card.table.replace('/', '-')}.csv", partial(_data, card.table), "Download data"
    )
    origin = html(f'<p class="origin"><a href="{address}">Provenance</a></p>')
    chart = Chart(card.title, layers, card.axes, card.sentence)
    return plot_card(chart, figure, pn.Row(data, origin, sizing_mode="stretch_width"))


def _data(table: str) -> bytes:
    return csv_bytes(results.table(table))

"""A section of a study's page: controls, a sentence, and plots that follow them in place."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
import panel as pn
from bokeh.models import Div

from dashboards.parts import plots, relay
from dashboards.parts.clickable import download
from dashboards.parts.controls import Control
from dashboards.parts.layout import column, html, row, section, stylesheet
from dashboards.parts.lazy import off_loop
from dashboards.parts.relay import Setting
from dashboards.studies import results
from dashboards.studies.published import SERVED
from gause.charts.layers import Axes, Chart, Layer
from gause.study.recipe import table_path

Draw: TypeAlias = Callable[..., list[Layer]]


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
    draw: Draw
    controls: Sequence[Control] = ()

    def following(self, *controls: Control) -> "Card":
        return replace(self, controls=controls)


def card(title: str, table: str, axes: Axes) -> Callable[[Draw], Card]:
    """Make a `Card` of the function that draws it, whose docstring says what to see."""
    return lambda draw: Card(title, " ".join(str(draw.__doc__).split()), table, axes, draw)


@dataclass(frozen=True)
class View:
    """`readout` takes the value of each of the `controls`, and returns a sentence."""

    title: str
    cards: Sequence[Card]
    text: str = ""
    readout: Callable[..., str] | None = None

    @property
    def controls(self) -> list[Control]:
        return list(dict.fromkeys(control for card in self.cards for control in card.controls))

    def chart(self, card: Card, setting: Setting) -> Chart:
        """In single precision, which halves the traffic and is finer than any screen."""
        values = self._values(setting)
        layers = card.draw(results.table(card.table), *(values[each] for each in card.controls))
        for layer in layers:
            for name, array in layer.data.items():
                if getattr(array, "dtype", None) == np.float64:
                    layer.data[name] = array.astype(np.float32)
        return Chart(card.title, layers, card.axes, card.sentence)

    def sentence(self, setting: Setting) -> str:
        return self.readout(*self._values(setting).values()) if self.readout else ""

    def frame(self, setting: Setting) -> relay.Frame:
        charts = (self.chart(card, setting) for card in self.cards if card.controls)
        layers = [layer for chart in charts for layer in chart.layers]
        return relay.Frame(setting, self.sentence(setting), layers)

    def _values(self, setting: Setting) -> dict[Control, Any]:
        return {each: each.options[text] for each, text in zip(self.controls, setting, strict=True)}


class Shown:
    """One visitor's copy of a view. It must be made off the event loop."""

    def __init__(self, view: View) -> None:
        self._view, self._document = view, pn.state.curdoc
        self._widgets = [control.widget for control in view.controls]
        self._sent: set[Setting] = set()
        setting = tuple(widget.value for widget in self._widgets)
        charts = [view.chart(card, setting) for card in view.cards]
        figures = [plots.figure_for(chart.layers, chart.axes) for chart in charts]
        parts, sentence = [section(view.title, view.text)], _sentence(view.sentence(setting))
        if view.controls:
            parts.append(row(*(pn.pane.Bokeh(widget, margin=0) for widget in self._widgets)))
            moving = [each for each, card in zip(figures, view.cards, strict=True) if card.controls]
            relay.connect(self._widgets, moving, sentence)
        if view.readout:
            parts.append(pn.pane.Bokeh(sentence, margin=0, sizing_mode="stretch_width"))
        self.layout = column(*parts, row(*map(_framed, view.cards, charts, figures)))
        for widget in self._widgets:
            widget.on_change("value", self._changed)

    def _changed(self, _attribute: str, _old: str, _new: str) -> None:
        self._document.add_next_tick_callback(self._send_next)

    async def _send_next(self) -> None:
        """The present frame, or else a neighbour. Between two, Bokeh takes in further changes."""
        setting = tuple(widget.value for widget in self._widgets)
        for wanted in (setting, *_neighbours(self._view, setting)):
            if wanted not in self._sent:
                relay.send(self._widgets, await off_loop(self._view.frame, wanted))
                self._sent.add(wanted)
                self._document.add_next_tick_callback(self._send_next)
                return


def _neighbours(view: View, setting: Setting) -> Iterator[Setting]:
    """The settings that one step of one control leads to."""
    for place, control in enumerate(view.controls):
        for text in control.beside(setting[place]):
            yield (*setting[:place], text, *setting[place + 1 :])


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


def _framed(card: Card, chart: Chart, figure: Any) -> pn.Column:
    address, name = SERVED.audit(table_path(card.table)), results.csv_name(card.table)
    data = download(name, lambda: results.csv_content(card.table), "Download data")
    origin = html(f'<p class="origin"><a href="{address}">Provenance</a></p>')
    return plots.card(chart, figure, pn.Row(data, origin, sizing_mode="stretch_width"))

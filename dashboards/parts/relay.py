"""Redrawing in the browser, from frames that the server sends ahead of the controls.

A frame holds the numbers and the sentence of a view, for one setting of its controls. The browser
keeps all that it gets, so a control waits for the server only where it jumps to a new setting.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from bokeh.models import CustomJS

from gause.charts.layers import Layer

Setting: TypeAlias = tuple[str, ...]  # the text of each control

_SHOW = """
    const kept = widgets[0].kept ??= {frames: new Map(), shown: null}
    for (const [texts, ...frame] of widgets[0].tags) kept.frames.set(JSON.stringify(texts), frame)
    const setting = JSON.stringify(widgets.map(widget => widget.value))
    if (setting === kept.shown || !kept.frames.has(setting)) return
    const [text, columns] = kept.frames.get(setting)
    sources.forEach((source, place) => source.data = columns[place])
    // If Bokeh heard of a new sentence, it would lay out every plot of the page again.
    sentence.setv({text}, {silent: true})
    Bokeh.index.find_one(sentence)?.markup_el.replaceChildren(text)
    kept.shown = setting
"""


class Frame(NamedTuple):
    setting: Setting
    sentence: str
    layers: Sequence[Layer]  # of all plots, end to end


def connect(widgets: Sequence[Any], figures: Sequence[Any], sentence: Any) -> None:
    """Have the browser show the frame of the widgets' setting, as soon as it has one."""
    sources = [renderer.data_source for figure in figures for renderer in figure.renderers]
    for source in sources:
        source.syncable = False  # or the browser would send it all back
    parts = {"widgets": list(widgets), "sources": sources, "sentence": sentence}
    show = CustomJS(args=parts, code=_SHOW)
    widgets[0].js_on_change("tags", show)
    for widget in widgets:
        widget.js_on_change("value", show)


def send(widgets: Sequence[Any], frame: Frame) -> None:
    columns = [layer.data for layer in frame.layers]
    widgets[0].tags = [[list(frame.setting), frame.sentence, columns]]

"""Counts against a fit's bands, and an uncertain matrix."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from gause.charts.layers import COLOURS, Axes, Chart, Layer, columns, dots, label_text, texts
from gause.core.checks import Floats

_MOST_WRITTEN = 6  # species, for numbers to fit in the cells
_CLASSES = {
    "harms": "#e8925a",
    "probably harms": "#f8d9c4",
    "either sign": "#ffffff",
    "probably helps": "#c6e0f0",
    "helps": "#62a9d3",
    "not informed": "#cccccc",
    "fixed": "#f0f0f0",
}


class Track(NamedTuple):
    """One species in one series: its counts, 0 below their `limits`, and then the fit's curves."""

    species: str
    sampled: Floats
    counts: Floats
    limits: Floats
    times: Floats
    median: Floats
    low: Floats
    high: Floats


def series_chart(title: str, tracks: Sequence[Track], species: Sequence[str], remark: str) -> Chart:
    """`species` are all those of the fit, which keep their colours if there are enough."""
    shown = list(dict.fromkeys(each.species for each in tracks))
    palette = list(species) if len(species) <= len(COLOURS) else shown
    heights = [np.where(each.counts == 0, each.limits, each.counts) for each in tracks]
    foot, top = np.nanmin(np.concatenate(heights)) / 4, np.nanmax(np.concatenate(heights)) * 4
    layers, alpha = [], 0.18 * len(shown) / len(tracks)
    for number, (track, height) in enumerate(zip(tracks, heights, strict=True)):
        colour = COLOURS[palette.index(track.species)]
        low, median, high = np.clip([track.low, track.median, track.high], foot / 2, 2 * top)
        outline = columns(x=np.r_[track.times, track.times[::-1]], y=np.r_[low, high[::-1]])
        layers.append(Layer("Area", outline, {"color": colour, "alpha": alpha, "line_alpha": 0}))
        curve = columns(x=track.times, y=median)
        layers.append(Layer("Curve", curve, {"color": colour, "line_width": 1.5}))
        first = all(each.species != track.species for each in tracks[:number])
        label = label_text(track.species) if first else ""
        seen, below = track.counts > 0, track.counts == 0
        layers.append(dots(track.sampled[seen], height[seen], label, colour, size=6))
        if below.any():
            layers.append(dots(track.sampled[below], height[below], "", "white", line_color=colour))
    caption = "Lines run freely from the first sample, and bands should hold 95% of the counts."
    if any(np.any(each.counts == 0) for each in tracks):
        caption += " Open points were below that limit."
    axes = Axes("time", "count", None, (foot, top), {"logy": True, "height": 300})
    return Chart(label_text(title), layers, axes, f"{caption} {remark}".strip())


def matrix_chart(effects: pd.DataFrame) -> Chart:
    """From a row for each affected species and source, with the columns of a fit's `effects`."""
    names = effects.index.unique("affected")
    y, x = np.divmod(np.arange(len(effects)), len(names))
    y, table = len(names) - 1 - y, effects.reset_index()
    kinds = 1 + np.digitize(table.chance_positive, [0.2, 0.8])
    kinds = np.select([table.matrix_high < 0, table.matrix_low > 0], [0, 4], kinds)
    kinds = np.where(table.informed, kinds, 5)
    kinds[table.matrix_low == table.matrix_high] = 6
    pairs = [f"{label_text(source)} on {label_text(own)}" for own, source in effects.index]
    data = columns(left=x - 0.48, bottom=y - 0.48, right=x + 0.48, top=y + 0.48, name=pairs)
    data |= columns(value=table.matrix, low=table.matrix_low, high=table.matrix_high)
    tips: dict[str, str | None] = {"name": "", "value": "median", "low": "95% from", "high": "to"}
    layers = []
    for kind, (label, colour) in enumerate(_CLASSES.items()):
        if (own := kinds == kind).any():
            cells = {key: values[own] for key, values in data.items()}
            style = {"color": colour, "line_color": "#999999"}
            layers.append(Layer("Rectangles", cells, style, label, tips))
    if len(names) <= _MOST_WRITTEN:
        layers.append(texts(x, y + 0.15, [f"{value:.3g}" for value in table.matrix]))
        ends = zip(table.matrix_low, table.matrix_high, strict=True)
        between = " to " if len(names) < 4 else ", "
        layers.append(texts(x, y - 0.15, [f"{low:.2g}{between}{high:.2g}" for low, high in ends]))
    numbers = range(1, len(names) + 1)
    options = {
        "xticks": [(k - 1, str(k)) for k in numbers],
        "yticks": [(len(names) - k, str(k)) for k in numbers],
        "show_grid": False,
        "height": int(np.clip(100 + 60 * len(names), 260, 560)),
    }
    edges = (-0.5, len(names) - 0.5)
    key = "; ".join(f"{k} {label_text(name)}" for k, name in zip(numbers, names, strict=True))
    caption = f"{key}. A sign is sure if 95% intervals exclude zero, and probable from 80%."
    return Chart(
        "Who affects whom", layers, Axes("source", "affected", edges, edges, options), caption
    )

"""Dot plots: one row for each row of a table, under its name."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from gause.charts.layers import COLOURS, INK, Axes, Chart, Layer, columns, label_text, texts

_MOST_ROWS = 30


def dot_plot(
    title: str,
    table: pd.DataFrame,
    series: Mapping[str, str],
    axis: str,
    *,
    chance: bool = False,
    flag: str = "",
) -> Chart:
    """The columns `series` of a table, each with its label, and with its interval if it has one.

    Args:
        chance: Whether the axis runs from 0 to 1.
        flag: A column of truth values, whose rows stand out.
    """
    caption = []
    if len(table) > _MOST_ROWS:
        caption.append(f"The highest {_MOST_ROWS} of {len(table)}.")
        table = table.sort_values(next(iter(series)), ascending=False, kind="stable")[:_MOST_ROWS]
    y, names = -np.arange(len(table)), list(map(label_text, table.index))
    layers, reach, left = [texts(0 * y, y + 0.42, table.index, "left")], 0.0, 0.0
    for number, (column, label) in enumerate(series.items()):
        x = table[column].to_numpy(float)
        data, tips = columns(x=x, y=y, name=names), {"name": "", "x": None}
        style = {"color": COLOURS[2 * number], "size": 10 - 3 * number}
        if len(series) == 1:
            bar = columns(left=0 * y, bottom=y - 0.15, right=np.nan_to_num(x), top=y + 0.15)
            look = {"color": COLOURS[0], "alpha": 0.35, "line_alpha": 0}
            layers.append(Layer("Rectangles", bar, look))
        if f"{column}_low" in table:
            data |= columns(low=table[f"{column}_low"], high=table[f"{column}_high"])
            ends = columns(x0=data["low"], y0=y, x1=data["high"], y1=y)
            layers.append(Layer("Segments", ends, {"color": INK, "line_width": 1.5}))
            tips |= {"low": "95% from", "high": "to"}
            caption.append("Lines are 95% intervals.")
        layers.append(Layer("Points", data, style, label, tips))
        if flag in table and (rows := table[flag].to_numpy(bool)).any():
            look = style | {"color": COLOURS[1]}
            layers.append(
                Layer("Points", columns(x=x[rows], y=y[rows]), look, flag.replace("_", " "))
            )
        values = np.fmax(x, data.get("high", x))
        reach = values[np.isfinite(values)].max(initial=reach)
        left = np.nanmin(np.fmin(x, data.get("low", x)), initial=left)
    right = 1.0 if chance else max(reach, -left / 2) or 1.0
    options = {"yaxis": None, "show_grid": False, "height": max(250, 90 + 38 * len(table))}
    ranges = (left - 0.025 * (right - left), 1.04 * right), (min(0.5 - len(table), -2.5), 0.8)
    return Chart(title, layers, Axes(axis, "", *ranges, options), " ".join(caption))

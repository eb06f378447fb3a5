"""Directed graphs whose nodes have been given their places."""

import pandas as pd

from gause.charts.layers import Layer, columns

EDGE = ["source", "target", "weight"]  # two rows of the nodes, and a width from 0 to 1


def nodes(table: pd.DataFrame, colour: str, label: str = "") -> Layer:
    """From the columns `x`, `y` and `name`, which hovering shows."""
    data = columns(x=table.x, y=table.y, name=table.name)
    return Layer("Points", data, {"color": colour, "size": 15}, label, {"name": ""})


def arrows(places: pd.DataFrame, edges: pd.DataFrame, colour: str, label: str = "") -> Layer:
    """`edges` has the columns `EDGE`. Without any, it has no entry in the legend."""
    starts, ends = places.loc[edges.source], places.loc[edges.target]
    data = columns(x0=starts.x, y0=starts.y, x1=ends.x, y1=ends.y)
    data |= columns(line_width=0.8 + 2.5 * edges.weight)
    style = {"color": colour, "alpha": 0.45, "line_width": "line_width"}
    return Layer("Arrows", data, style, label if len(edges) else "")

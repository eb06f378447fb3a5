"""A metacommunity's risks, on a map of its patches."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gause.charts.layers import INK, Axes, Chart, Layer, columns, label_text, texts
from gause.core.checks import Floats

_MOST_MAPS = 6
_NAMED_PATCHES = 30
_MOST_LINKS = 400
_BOUNDS = [0, 0.05, 0.25, 0.5, 0.75, 1]  # the upper ends of the classes of risk
_CLASSES = {
    "0": "#ffffd4",
    "up to 0.05": "#fee391",
    "up to 0.25": "#fec44f",
    "up to 0.5": "#fe9929",
    "up to 0.75": "#d95f0e",
    "up to 1": "#993404",
    "unknown": "#cccccc",
}


class Landscape(NamedTuple):
    """Patches for a map. On the globe, `coordinates` are latitude and longitude."""

    links: Any  # a dense or a sparse array
    coordinates: Floats | None = None
    geographic: bool = False


def risk_maps(risks: pd.Series, landscape: Landscape) -> Iterator[Chart]:
    """One map for each species, or for those most at risk. `risks` is by patch and species."""
    patches, species = risks.index.unique("patch"), risks.index.unique("species")
    grid = pd.DataFrame(risks.to_numpy().reshape(len(patches), len(species)), patches, species)
    shown = grid.loc[:, grid.mean().fillna(0).rank(ascending=False, method="first") <= _MOST_MAPS]
    points, names = positions(landscape), np.array(list(map(label_text, patches)))
    x, y, reach = *points.T, np.ptp(points, axis=0).max() or 1
    size = float(np.clip(70 / np.sqrt(len(patches)), 5, 16))
    for name, risk in shown.items():
        layers, classes = [_links(points, landscape.links)], np.searchsorted(_BOUNDS, risk)
        for number, (label, colour) in enumerate(_CLASSES.items()):
            if (own := classes == number).any():
                data = columns(x=x[own], y=y[own], name=names[own], risk=risk[own])
                style = {"color": colour, "size": size, "line_color": INK}
                layers.append(Layer("Points", data, style, label, {"name": "", "risk": "risk"}))
        if len(patches) <= _NAMED_PATCHES:
            layers.append(texts(x, y + 0.06 * reach, patches))
        caption = "Colours give the probability of being absent from the patch."
        if shown.shape != grid.shape:
            caption += f" The {_MOST_MAPS} of {len(species)} species most at risk have a map."
        yield Chart(f"Local risk of {label_text(name)}", layers, _axes(landscape, y), caption)


def positions(landscape: Landscape) -> Floats:
    """Patches × (across, up). Longitudes are cut at their widest gap, and not at the date line."""
    if landscape.coordinates is None:
        angles = np.linspace(0, 2 * np.pi, landscape.links.shape[0], endpoint=False)
        return np.column_stack([np.sin(angles), np.cos(angles)])
    if not landscape.geographic:
        return landscape.coordinates
    latitude, longitude = landscape.coordinates.T
    around = np.sort(longitude % 360)
    westmost = around[np.argmax(np.diff(around, prepend=around[-1] - 360))]
    return np.column_stack([westmost + (longitude % 360 - westmost) % 360, latitude])


def _links(points: Floats, links: Any) -> Layer:
    """The strongest, with widths in proportion."""
    from scipy import sparse  # slow to import

    both_ways = sparse.triu(sparse.csr_array(links).maximum(sparse.csr_array(links.T)), 1)
    greatest = both_ways.data.max(initial=0)
    shown = np.argsort(-both_ways.data, kind="stable")[:_MOST_LINKS]
    shown = shown[both_ways.data[shown] > 0.02 * greatest]
    first, second = both_ways.row[shown], both_ways.col[shown]
    widths = 0.4 + 2.2 * both_ways.data[shown] / (greatest or 1)
    (x0, y0), (x1, y1) = points[first].T, points[second].T
    data = columns(x0=x0, y0=y0, x1=x1, y1=y1, line_width=widths)
    return Layer("Segments", data, {"color": "#9fbbd6", "line_width": "line_width"})


def _axes(landscape: Landscape, y: Floats) -> Axes:
    if landscape.coordinates is None:
        return Axes("no coordinates were given: patches on a ring", "", aspect=1)
    if landscape.geographic:
        stretch = 1 / max(np.cos(np.radians(y.mean())), 0.1)
        return Axes("longitude, degrees east", "latitude", aspect=float(stretch))
    return Axes("x", "y", aspect=1)

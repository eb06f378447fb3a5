"""A metacommunity's risks, on a map of its patches."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from gause.core.checks import Floats
from gause.report.style import WIDTH, label_text
from gause.report.subject import Landscape

_MOST_MAPS = 6
_NAMED_PATCHES = 30
_MOST_LINKS = 400


def risk_map(risks: pd.Series, landscape: Landscape) -> Figure:
    """One map for each species, or for those most at risk. `risks` is by patch and species."""
    patches, species = risks.index.unique("patch"), risks.index.unique("species")
    grid = pd.DataFrame(risks.to_numpy().reshape(len(patches), len(species)), patches, species)
    shown = grid.loc[:, grid.mean().fillna(0).rank(ascending=False, method="first") <= _MOST_MAPS]
    columns = min(2, shown.shape[1])
    rows = -(-shown.shape[1] // columns)
    figure = Figure(figsize=(WIDTH, 3.4 * rows), layout="constrained")
    points = positions(landscape)
    for number, name in enumerate(shown):
        panel = figure.add_subplot(rows, columns, number + 1)
        panel.add_collection(_links(points, landscape.links))
        dots = panel.scatter(
            points[:, 0],
            points[:, 1],
            c=shown[name],
            s=np.clip(3000 / len(patches), 12, 130),
            cmap=colormaps["YlOrBr"].with_extremes(bad="#cccccc"),
            plotnonfinite=True,
            vmin=0,
            vmax=1,
            edgecolors="#44525f",
            linewidths=0.6,
            zorder=2,
        )
        if len(patches) <= _NAMED_PATCHES:
            for patch, point in zip(patches, points, strict=True):
                place: dict[str, Any] = {
                    "xytext": (0, 8),
                    "textcoords": "offset points",
                    "ha": "center",
                }
                panel.annotate(label_text(patch), point, fontsize=7, **place)
        panel.set_title(label_text(name))
        _frame(panel, landscape, points)
    figure.colorbar(dots, ax=figure.axes, label="probability of being absent from the patch")
    if shown.shape != grid.shape:
        figure.suptitle(f"the {shown.shape[1]} of {len(species)} species most at risk")
    return figure


def positions(landscape: Landscape) -> Floats:
    """Patches × (across, up). Longitudes are cut at their widest gap, and not at the date line."""
    if landscape.coordinates is None:
        angles = np.linspace(0, 2 * np.pi, len(landscape.links), endpoint=False)
        return np.column_stack([np.sin(angles), np.cos(angles)])
    if not landscape.geographic:
        return landscape.coordinates
    latitude, longitude = landscape.coordinates.T
    around = np.sort(longitude % 360)
    westmost = around[np.argmax(np.diff(around, prepend=around[-1] - 360))]
    return np.column_stack([westmost + (longitude % 360 - westmost) % 360, latitude])


def _links(points: Floats, links: Floats) -> LineCollection:
    """The strongest, with widths in proportion."""
    strength = np.triu(np.maximum(links, links.T), 1)
    pairs = np.argwhere(strength > 0.02 * strength.max())
    pairs = pairs[np.argsort(-strength[tuple(pairs.T)])[:_MOST_LINKS]]
    widths = 0.3 + 1.7 * strength[tuple(pairs.T)] / (strength.max() or 1)
    return LineCollection(list(points[pairs]), linewidths=widths, colors="#ccd4dc", zorder=1)


def _frame(panel: Axes, landscape: Landscape, points: Floats) -> None:
    reach = 0.15 * (np.ptp(points, axis=0).max() or 1)  # room for the names
    panel.update_datalim([points.min(axis=0) - reach, points.max(axis=0) + reach])
    panel.autoscale_view()
    aspect = 1.0
    if landscape.coordinates is None:
        panel.set(xticks=[], yticks=[], xlabel="no coordinates were given: patches on a ring")
        panel.spines[:].set_visible(False)
    elif landscape.geographic:
        aspect = 1 / max(np.cos(np.radians(points[:, 1].mean())), 0.1)
        panel.set(xlabel="longitude", ylabel="latitude")
        panel.xaxis.set_major_formatter(lambda value, _: f"{180 - (180 - value) % 360:.6g}")
    else:
        panel.set(xlabel="x", ylabel="y")
    panel.set_aspect(aspect, adjustable="datalim")

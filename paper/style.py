"""The look that all figures share."""

from collections.abc import Sequence
from string import ascii_lowercase
from typing import Any

import numpy as np
import pandas as pd
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from paper.palette import COLOURS

MARKERS = "os^Dv<>P"
WIDTH = 7.0  # inches: two journal columns

SETTINGS: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 8.5,
    "axes.titlepad": 4,
    "figure.constrained_layout.h_pad": 0.02,
    "font.size": 8.5,
    "legend.borderaxespad": 0.3,
    "legend.borderpad": 0.2,
    "legend.columnspacing": 1.2,
    "legend.labelspacing": 0.3,
    "legend.fontsize": 7.5,
    "legend.frameon": False,
    "legend.title_fontsize": 7.5,
    "lines.linewidth": 1.2,
    "lines.markersize": 3.5,
    "pdf.fonttype": 42,
    "savefig.dpi": 200,
}


def panels(
    rows: int = 1, columns: int = 1, *, height: float = 2.0, **shared: Any
) -> tuple[Figure, list[Axes]]:
    """A figure and its axes, row by row, lettered if there are several. `height` is a row's."""
    width = WIDTH if columns > 1 else 0.6 * WIDTH
    figure = Figure(figsize=(width, height * rows), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **shared).ravel())
    if len(axes) > 1:
        letter(axes)
    return figure, axes


def letter(axes: Sequence[Axes]) -> None:
    for panel, label in zip(axes, ascii_lowercase, strict=False):
        panel.set_title(f"({label})", loc="left", fontweight="bold")


def legend_below(figure: Figure, panel: Axes, columns: int | None = None) -> None:
    """Put the legend of `panel` under the whole figure, where it hides no data."""
    handles, labels = panel.get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=columns or len(labels))


def mean_with_error(
    panel: Axes, table: pd.DataFrame, x: str, y: str, series: int, **style: Any
) -> None:
    """Plot the mean of `y` at each `x`, with bars of one standard error."""
    summary = table.groupby(x)[y].agg(["mean", "sem"])
    style = {"color": COLOURS[series], "marker": MARKERS[series], "elinewidth": 0.8, **style}
    panel.errorbar(summary.index, summary["mean"], summary["sem"], **style)


def mean_with_band(panel: Axes, table: pd.DataFrame, x: str, y: str, **style: Any) -> None:
    """Plot the mean of `y` along `x`, in a band of one standard error."""
    summary = table.groupby(x)[y].agg(["mean", "sem"])
    (line,) = panel.plot(summary["mean"], **style)
    low, high = (summary["mean"] + sign * summary["sem"] for sign in (-1, 1))
    panel.fill_between(summary.index, low, high, color=line.get_color(), alpha=0.25, linewidth=0)


def plain_log_ticks(*axes: Axis) -> None:
    """Label logarithmic axes at 1, 2 and 5 of each decade, as ordinary numbers."""
    for axis in axes:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(NullFormatter())


def signed(value: Any) -> str:
    """A number with a real minus sign."""
    return np.format_float_positional(value, precision=6, trim="-").replace("-", "−")

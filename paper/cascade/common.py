"""What several figures of the two competition studies draw alike."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.image import AxesImage

from paper.cascade.measures import at_overlap, joint_matrix, outcome_name
from paper.palette import COLOURS, GREY
from paper.style import MARKERS

OVERLAP = "overlap, $ρ$"


def cascade_curves(
    panel: Axes, table: pd.DataFrame, x: str, y: str, *, zeros: bool = False
) -> None:
    """One series for each number of extinct species; with `zeros`, the plain count dotted."""
    for extinct, rows in table.groupby("extinct"):
        style = {
            "color": COLOURS[extinct],
            "marker": MARKERS[extinct],
            "label": outcome_name(extinct),
        }
        panel.plot(rows[x], rows[y], markersize=2.5, linewidth=0.8, **style)
        if zeros:
            panel.plot(rows[x], rows.zeros, ":", color=COLOURS[extinct], linewidth=1)
    if zeros:
        panel.plot([], [], ":", color=GREY, label="by count of zeros")
    panel.set(ylim=(-0.03, 1.03), ylabel="probability")


def mark(panel: Axes, position: float, label: str, linestyle: str = "--") -> None:
    """A labelled vertical line."""
    panel.axvline(position, color=GREY, linestyle=linestyle, linewidth=0.8, zorder=0)
    panel.text(
        position, 1.01, label, transform=panel.get_xaxis_transform(), ha="center", va="bottom"
    )


def partition_map(
    panel: Axes, joint: pd.DataFrame, points: pd.DataFrame, pair: pd.DataFrame, overlap: float
) -> AxesImage:
    """log₁₀ P of two species, with the partition's lines and the spline's saddles."""
    logs = np.log10(joint_matrix(joint, overlap).T)
    image = panel.imshow(logs, origin="lower", vmin=-7, vmax=-2, interpolation="nearest")
    edge = np.ceil(at_overlap(pair, overlap).outer_threshold.iloc[0]) - 0.5
    panel.axvline(edge, color="white", linewidth=0.9)
    panel.axhline(edge, color="white", linewidth=0.9)
    saddles = at_overlap(points, overlap).query("kind == 'saddle'")[["spline_high", "spline_low"]]
    panel.plot(
        saddles.to_numpy().ravel(), saddles.to_numpy()[:, ::-1].ravel(), "wo", mec="k", mew=0.5
    )
    top = 0.8 * len(logs)
    panel.set(xlabel="$n_1$", ylabel="$n_2$", xlim=(-1.5, top), ylim=(-1.5, top))
    return image

"""Survivors and mean abundance with noise (markers) against the deterministic theory (lines).

(a) The share of survivors and (b) the mean abundance, at t = {noise.averages.horizons.0}.
N = {noise.community.species}, V = {noise.volume}, μ = {noise.community.mean}; {noise.sweep.runs}
matrices a point. Bars are one standard error, and dashed lines mark the linear instability. Runs
that diverged are left out ({noise/sweep diverged}). The axis of σ² has a square-root scale.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import ABUNDANCE, SURVIVAL, against_variance
from paper.palette import COLOURS
from paper.style import legend_below, panels


@figure("sweep", "theory")
def draw(sweep: pd.DataFrame, theory: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 2, height=2.6)
    for panel, name, label in zip(
        axes, ("survival", "abundance"), (SURVIVAL, ABUNDANCE), strict=True
    ):
        against_variance(panel, sweep, theory, f"{name}_noise", linestyle="none")
        for colour, correlation in zip(COLOURS, sorted(sweep.correlation.unique()), strict=False):
            line = theory[theory.correlation == correlation]
            panel.plot(line.variance, line[name], color=colour)
        panel.set_xscale("function", functions=(_signed_root, lambda x: x * np.abs(x)))
        panel.set_xticks([0, 0.1, 0.5, 1, 2, 3, 4], ["0", "0.1", "0.5", "1", "2", "3", "4"])
        panel.set(ylabel=label, xlim=(-0.003, 1.06 * sweep.variance.max()))
    legend_below(drawn, axes[0])
    return drawn


def _signed_root(x: np.ndarray) -> np.ndarray:
    return np.sign(x) * np.sqrt(np.abs(x))

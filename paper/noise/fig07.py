"""Abundance distributions of the surviving species.

(a–c) The deterministic model and (d–f) the model with noise, each with the deterministic theory.
The area under a histogram is the share of survivors. N = {noise.community.species},
V = {noise.volume}, μ = {noise.community.mean}, Γ = {noise.abundances.correlation},
t = {noise.averages.horizons.0}. Bars are one standard error over {noise.abundances.runs} matrices.
Runs that diverged are left out ({noise/histograms diverged}).
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.inputs import parameter
from paper.noise.common import at_first_horizon
from paper.noise.measures import histograms
from paper.palette import BLACK, GREEN, RED, SKY
from paper.style import panels

_MODELS = {"deterministic": ("deterministic", GREEN), "stochastic": ("with noise", SKY)}


@figure("abundances", "distribution")
def draw(abundances: pd.DataFrame, distribution: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 3, height=1.5, sharex="col", sharey=True)
    for column, (variance, runs) in enumerate(
        list(at_first_horizon(abundances).groupby("variance"))[:3]
    ):
        theory = distribution[distribution.variance == variance]
        top = 0.8 * theory.abundance.max()
        # Whole multiples of one individual, so that every class holds equally many counts.
        volume = parameter(abundances, "noise.volume")
        edges = np.arange(0, top, np.ceil(top * volume / 24) / volume) + 0.5 / volume
        for panel, (model, (label, colour)) in zip(axes[column::3], _MODELS.items(), strict=True):
            heights = histograms(runs, model, edges) / np.diff(edges)
            error = heights.std(axis=0, ddof=1) / np.sqrt(len(heights))
            panel.stairs(heights.mean(axis=0), edges, fill=True, color=colour, label=label)
            centres = (edges[1:] + edges[:-1]) / 2
            panel.errorbar(
                centres, heights.mean(axis=0), error, fmt="none", color=BLACK, linewidth=0.6
            )
            panel.plot(theory.abundance, theory.density, color=RED, label="theory")
            panel.set_xlim(0, edges[-1])
        axes[column].set_title(f"$σ^2$ = {variance:g}")
        axes[column].legend()
        axes[column + 3].legend()
    drawn.supxlabel("abundance, $x$", fontsize="medium")
    drawn.supylabel("frequency density", fontsize="medium")
    return drawn

"""Each species' time-averaged abundance with noise against that without.

Averages are over t = {noise/noise window} with noise, and t = {noise/ode window} without.
N = {noise.community.species}, V = {noise.volume}, μ = {noise.community.mean},
Γ = {noise.abundances.correlation}; {noise/scatter matrices} matrices a panel. Species beyond the
common axes ({noise/scatter beyond}) and runs that diverged ({noise/scatter diverged}) are not
shown.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import SCATTER_TOP, scattered
from paper.palette import GREY
from paper.style import panels


@figure("abundances")
def draw(abundances: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 4, height=1.95, sharex=True, sharey=True)
    shown, limits = scattered(abundances), (-0.1, SCATTER_TOP)
    for panel, (variance, species) in zip(axes, shown.groupby("variance"), strict=False):
        averages = species[["deterministic_average", "stochastic_average"]]
        panel.axline((0, 0), slope=1, color=GREY, linewidth=0.8)
        panel.plot(*averages.to_numpy().T, "o", markersize=2.2, alpha=0.6, markeredgewidth=0)
        panel.set(title=f"$σ^2$ = {variance:g}", xlim=limits, ylim=limits)
    drawn.supxlabel(
        r"deterministic abundance, $\langle x_i \rangle_\mathrm{det}$", fontsize="medium"
    )
    axes[0].set_ylabel(r"with noise, $\langle x_i \rangle_\mathrm{stoch}$")
    return drawn

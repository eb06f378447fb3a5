"""Each species' time-averaged abundance with noise against that without.

The first ten matrices are shown, on common axes. The points leave the diagonal as σ² approaches
the instability.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import at_first_horizon
from paper.palette import GREY
from paper.style import panels

_MATRICES = 10
_TOP = 4


@figure("abundances")
def draw(abundances: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, sharex=True, sharey=True)
    shown = at_first_horizon(abundances[abundances.replicate < _MATRICES])
    for panel, (variance, species) in zip(axes, shown.groupby("variance"), strict=False):
        averages = species[["deterministic_average", "stochastic_average"]]
        panel.axline((0, 0), slope=1, color=GREY, linewidth=0.8)
        panel.plot(*averages.to_numpy().T, "o", markersize=3, alpha=0.6, markeredgewidth=0)
        panel.set(title=f"$σ^2$ = {variance:g}", xlim=(-0.1, _TOP), ylim=(-0.1, _TOP))
        diverged = species.groupby("replicate").diverged.first()
        beyond = (averages.max(axis=1) > _TOP).sum()
        note = (
            f"{diverged.sum()} of {len(diverged)} matrices diverged\n{beyond} species off the axes"
        )
        panel.text(0.04, 0.97, note, transform=panel.transAxes, va="top", fontsize=7)
    drawn.supxlabel(
        r"deterministic abundance, $\langle x_i \rangle_\mathrm{det}$", fontsize="medium"
    )
    drawn.supylabel(
        r"abundance with noise, $\langle x_i \rangle_\mathrm{stoch}$", fontsize="medium"
    )
    return drawn

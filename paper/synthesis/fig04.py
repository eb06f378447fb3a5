"""The one-species chain against the runs of Noise 8, with no fitted parameter.

Markers are the means of abundance classes with one standard error, as in Noise 8. The plain chain
holds the other species at their means. With feedback they answer the species' own changes, which
makes no difference at Γ = 0. V = {noise.volume} and t = {noise.extinction.until}.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.measures import extinction_curve
from paper.palette import BLUE, GREY, RED
from paper.style import legend_below, panels, signed
from paper.synthesis.measures import as_losses

_CHAINS = [(False, "plain chain", GREY), (True, "with feedback", BLUE)]


@figure("chain", "noise/extinction")
def draw(chain: pd.DataFrame, extinction: pd.DataFrame) -> Figure:
    shape = extinction.correlation.nunique(), extinction.variance.nunique()
    drawn, axes = panels(*shape, height=1.2, sharex=True, sharey=True)
    groups = as_losses(extinction).groupby(["correlation", "variance"], sort=False)
    for panel, ((correlation, variance), species) in zip(axes, groups, strict=True):
        own = chain.merge(species[["correlation", "variance", "volume", "horizon"]].head(1))
        for feedback, label, colour in _CHAINS:
            rows = own[own.feedback == feedback]
            panel.plot(rows.abundance, rows.probability, color=colour, label=label)
        curve = extinction_curve(species, 0.05)
        panel.errorbar(
            curve.abundance, curve.probability, curve.error, fmt=".", color=RED, label="runs"
        )
        panel.set(title=f"Γ = {signed(correlation)}, $σ^2$ = {variance:g}", xlim=(-0.02, 1))
    drawn.supylabel("probability of extinction", fontsize="medium")
    for panel in axes[-shape[1] :]:
        panel.set_xlabel("deterministic abundance, $x$")
    legend_below(drawn, axes[0])
    return drawn

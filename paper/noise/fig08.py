"""The chance that noise removes a species, against its abundance in the deterministic model.

Dots are single species, and the line joins the means of abundance classes with one standard error
over matrices. N = {noise.community.species}, V = {noise.volume}, μ = {noise.community.mean},
t = {noise.extinction.until}; {noise.extinction.matrices} matrices a panel, with
{noise.extinction.runs} runs each. Runs that diverged ({noise/extinction diverged}) count up to
their stop.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.measures import extinction_curve
from paper.palette import RED, SKY
from paper.style import legend_below, panels, signed


@figure("extinction")
def draw(extinction: pd.DataFrame) -> Figure:
    shape = extinction.correlation.nunique(), extinction.variance.nunique()
    drawn, axes = panels(*shape, height=1.35, sharex=True, sharey=True)
    groups = extinction.groupby(["correlation", "variance"], sort=False)
    for panel, ((correlation, variance), species) in zip(axes, groups, strict=True):
        shares = species.extinct / species.runs
        panel.scatter(species.deterministic, shares, 4, SKY, alpha=0.5, lw=0, label="one species")
        curve = extinction_curve(species, 0.1)
        panel.errorbar(curve.abundance, curve.probability, curve.error, color=RED, label="mean")
        panel.set(title=f"Γ = {signed(correlation)}, $σ^2$ = {variance:g}", xlim=(-0.05, 2))
    drawn.supylabel("probability of extinction", fontsize="medium")
    for panel in axes[-shape[1] :]:
        panel.set_xlabel("deterministic abundance, $x$")
    legend_below(drawn, axes[0])
    return drawn

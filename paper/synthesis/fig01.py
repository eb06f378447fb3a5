"""A little migration between small patches can keep fewer species than none.

A habitat of volume {synthesis.patches.totals.1} is left whole, or cut into patches. Each panel has
{synthesis.patches.matrices} random communities with N = {synthesis.patches.community.species},
μ = {synthesis.patches.community.mean} and σ² = {synthesis.patches.community.variance}, at
t = {synthesis.horizons.1}. Pale lines are for a habitat of {synthesis.patches.totals.0}. Bars are
one standard error. Left out, since they diverged: {synthesis/patches diverged} runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import BLACK, GREY
from paper.style import legend_below, panels, signed
from paper.synthesis.common import along_migration
from paper.synthesis.measures import divided, latest, patch_volumes, whole

_KINDS = {-1: "predator–prey", 0: "unrelated effects", 1: "alike effects"}


@figure("patches")
def draw(patches: pd.DataFrame) -> Figure:
    runs = latest(patches)
    drawn, axes = panels(1, runs.correlation.nunique(), height=2.3, sharey=True)
    for panel, (correlation, own) in zip(axes, runs.groupby("correlation"), strict=True):
        large = own[own.total == own.total.max()]
        panel.axhline(large.ode.mean(), color=GREY, linestyle=":", label="without drift")
        panel.axhline(whole(large).kept.mean(), color=BLACK, linestyle="--", label="whole habitat")
        for series, volume in enumerate(reversed(patch_volumes(runs))):
            smaller = divided(own[own.total < own.total.max()], volume)
            along_migration(panel, smaller, series, alpha=0.3)
            along_migration(panel, divided(large, volume), series, label=f"patches of {volume:g}")
        kind = _KINDS[int(correlation > 0) - int(correlation < 0)]
        panel.set(title=f"Γ = {signed(correlation)}: {kind}", xlabel="migration")
    axes[0].set(ylabel="share of species in the region", ylim=(-0.03, 1))
    legend_below(drawn, axes[0])
    return drawn

"""Past the instability, the gap that noise opens goes on narrowing.

N = {synthesis.instability.community.species}, Γ = {synthesis.instability.correlation} and
μ = {synthesis.instability.community.mean}, at which abundances stay finite far longer than in the
paper; {synthesis.instability.matrices} matrices a point, with bars of one standard error.
(a) is at t = {synthesis.horizons.1}. In (b), pale lines are for t = {synthesis.horizons.0}.
Left out, since they diverged: {synthesis/instability diverged} runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import BLACK, GREY
from paper.style import legend_below, mean_with_error, panels
from paper.synthesis.measures import latest


@figure("instability")
def draw(instability: pd.DataFrame) -> Figure:
    runs = instability.dropna().assign(gap=lambda rows: rows.ode - rows.kept)
    drawn, (shares, gaps) = panels(1, 2, height=1.9)
    shares.plot(latest(runs).groupby("complexity").ode.mean(), color=BLACK, label="ODE")
    for series, (volume, own) in enumerate(runs.groupby("volume")):
        mean_with_error(shares, latest(own), "complexity", "kept", series, label=f"V = {volume:g}")
        mean_with_error(gaps, own.drop(latest(own).index), "complexity", "gap", series, alpha=0.3)
        mean_with_error(gaps, latest(own), "complexity", "gap", series)
    for panel, label in [(shares, "share surviving, φ"), (gaps, "gap to the ODE")]:
        panel.axvline(1, color=GREY, linestyle=":")
        panel.set(xlabel="$σ^2$ over its critical value", ylabel=label, ylim=(0, None))
    legend_below(drawn, shares)
    return drawn

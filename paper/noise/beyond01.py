"""Linear-noise theory for the fluctuations of Figure 4.

(a, b) Runs (markers) and the theory on the species that each run keeps (lines). (c) Measured over
predicted absolute fluctuations, with the finite window allowed for (solid) and without (dotted).
(d) The same for the theory on the species that the deterministic model keeps, which needs no
simulation of the noise. N = {noise.community.species}, V = {noise.volume},
μ = {noise.community.mean}; the first {noise.fluctuations.runs} matrices of Figure 4 at some of
its points, with bars of one standard error. Left out are the runs that diverged
({noise/theory diverged}), and those in which either set of survivors has no stable equilibrium
({noise/theory unstable}).
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import VARIANCE, predictable
from paper.palette import COLOURS, GREY
from paper.style import legend_below, mean_with_error, panels, plain_log_ticks, signed


@figure("fluctuations")
def draw(fluctuations: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, height=2.0, sharex=True)
    absolute, relative, on_noise, on_ode = axes
    on_ode.sharey(on_noise)
    for series, (correlation, runs) in enumerate(predictable(fluctuations).groupby("correlation")):
        label, colour = f"Γ = {signed(correlation)}", COLOURS[series]
        means = runs.groupby("variance").mean()
        for panel, name in [(absolute, "absolute"), (relative, "relative")]:
            column = f"{name}_fluctuation"
            mean_with_error(panel, runs, "variance", column, series, label=label, linestyle="none")
            panel.plot(means[f"{name}_on_noise"], color=colour)
        for panel, model in [(on_noise, "noise"), (on_ode, "ode")]:
            mean_with_error(panel, runs, "variance", f"ratio_on_{model}", series)
            panel.plot(means[f"stationary_ratio_on_{model}"], ":", color=colour)
    absolute.set(ylabel=r"absolute, $h^2_\mathrm{abs}$", yscale="log")
    plain_log_ticks(absolute.yaxis)
    relative.set(ylabel=r"relative, $h^2_\mathrm{rel}$")
    for panel, basis in [(on_noise, "on the run's survivors"), (on_ode, "on the ODE's survivors")]:
        panel.axhline(1, color=GREY, linewidth=0.8, zorder=0)
        panel.set(xlabel=VARIANCE, ylabel=f"measured / predicted\n{basis}")
    legend_below(drawn, absolute)
    return drawn

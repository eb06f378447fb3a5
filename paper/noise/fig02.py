"""One community with demographic noise (solid) and without (dashed).

A few species across the range of abundances are shown. They fluctuate around their deterministic
values, but the lowest, which the deterministic model keeps, is lost at the cross.
N = {noise.community.species}, V = {noise.trajectories.volume}, μ = {noise.community.mean},
Γ = {noise.trajectories.correlation}, σ² = {noise.trajectories.variance}; the first run in which
noise alone removes a species.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.palette import BLACK, BLUE, GREEN, ORANGE, PINK, RED
from paper.style import panels


@figure("trajectories")
def draw(trajectories: pd.DataFrame) -> Figure:
    drawn, (panel,) = panels(height=2.4)
    final = trajectories.groupby("species").last().sort_values("deterministic")
    victim = final[final.lost_to_noise].index[-1]
    kept = final[final.stochastic > 0].index
    shown = kept[np.linspace(0.25, 1, 4).dot(len(kept) - 1).astype(int)]
    for species, colour in zip([*shown, victim], [BLUE, GREEN, ORANGE, PINK, RED], strict=True):
        path = trajectories[trajectories.species == species]
        panel.plot(path.time, path.stochastic, color=colour, linewidth=0.7)
        panel.plot(path.time, path.deterministic, "--", color=colour)
    panel.plot([], [], color=BLACK, linewidth=0.7, label="with noise")
    panel.plot([], [], "--", color=BLACK, label="deterministic")
    lost = path.time[path.stochastic == 0].min()
    panel.plot(lost, 0, "x", color=RED, markersize=7, clip_on=False, label="lost to noise")
    panel.set(xlabel="time, $t$", ylabel="abundance, $x_i$", ylim=(0, None), xmargin=0)
    drawn.legend(loc="outside lower center", ncols=3)
    return drawn

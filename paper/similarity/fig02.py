"""The stationary distribution of two species as their overlap grows.

One central peak (a) is joined by peaks on the axes, where a species is absent (b, c), and finally
vanishes (d). The height is log₁₀ of the probability, so that all peaks can be seen, and
the floor hides lesser values. The master equation is solved exactly, with
r⁺ = {similarity.rates.birth}, r⁻ = {similarity.rates.death}, μ = {similarity.rates.immigration}
and K = {similarity.rates.capacity}.
"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.measures import at_overlap, joint_matrix
from paper.figure import figure
from paper.style import panels

_FLOOR, _TOP = -7, -1.5


@figure("joint")
def draw(joint: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 2, height=2.15, subplot_kw={"projection": "3d"})
    panel: Any
    for panel, overlap in zip(axes, (0.05, 0.4, 0.6, 0.95), strict=True):
        logs = np.maximum(np.log10(joint_matrix(joint, overlap)), _FLOOR)
        colours = {"cmap": "viridis", "vmin": _FLOOR, "vmax": _TOP, "antialiased": False}
        mesh = {"rstride": 2, "cstride": 2, "rasterized": True}
        panel.plot_surface(*np.indices(logs.shape), logs, **mesh, **colours)
        panel.set(xlabel="$n_1$", ylabel="$n_2$", zlim=(_FLOOR, _TOP))
        panel.set(zticks=[-6, -4, -2])
        panel.tick_params(pad=-1)
        panel.xaxis.labelpad = panel.yaxis.labelpad = -4
        panel.locator_params(axis="x", nbins=3)
        panel.locator_params(axis="y", nbins=3)
        panel.set_title(f"$ρ$ = {at_overlap(joint, overlap).overlap.iloc[0]:g}")
        panel.set_box_aspect((1, 1, 0.6), zoom=1.05)
        panel.view_init(35, 30)
    return drawn

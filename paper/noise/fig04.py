"""Size of the fluctuations against the variance of the interactions.

(a) Absolute, on a logarithmic axis, and (b) relative to the mean square abundance, both over
t = {noise/noise window}. N = {noise.community.species}, V = {noise.volume},
μ = {noise.community.mean}; {noise.sweep.runs} matrices a point. Bars are one standard error, and
dashed lines mark the linear instability. Runs that diverged are left out ({noise/sweep diverged}).
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import ABSOLUTE, RELATIVE, against_variance
from paper.style import legend_below, panels, plain_log_ticks


@figure("sweep", "theory")
def draw(sweep: pd.DataFrame, theory: pd.DataFrame) -> Figure:
    drawn, (absolute, relative) = panels(1, 2, height=2.6)
    against_variance(absolute, sweep, theory, "absolute_fluctuation")
    against_variance(relative, sweep, theory, "relative_fluctuation")
    absolute.set(ylabel=ABSOLUTE, yscale="log")
    relative.set(ylabel=RELATIVE)
    plain_log_ticks(absolute.yaxis)
    legend_below(drawn, absolute)
    return drawn

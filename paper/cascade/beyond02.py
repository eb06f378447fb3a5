"""What Figs 6 and 7 rest on.

(a) The probability that all three species of Fig 6a stay within 1% of the commonest, at
 three horizons, with noise (solid,
with bars of one standard error) and without (dotted); {cascade.environment.runs} runs a point.
(b) How many of the six saddles of Fig 7 a search finds, on a spline of P (open) and of ln P
(filled). A saddle is beside a face or an axis if one or two counts are below
{cascade.saddles.near} of their capacity.
"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP
from paper.cascade.sequences import runs_of
from paper.figure import figure
from paper.palette import COLOURS
from paper.style import MARKERS, panels


@figure("fluctuations", "saddles")
def draw(fluctuations: pd.DataFrame, saddles: pd.DataFrame) -> Figure:
    drawn, (horizons, search) = panels(1, 2, height=2.0)
    style: dict[str, Any]
    for series, horizon in enumerate(np.unique(fluctuations.horizon)):
        noisy, quiet = (
            runs_of(fluctuations, horizon=horizon, noise=noise, extinct=0)
            for noise in ("shared", "none")
        )
        share, colour = noisy["count"] / noisy.runs, COLOURS[series]
        error = np.sqrt(share * (1 - share) / noisy.runs)
        style = {"color": colour, "marker": MARKERS[series], "ms": 2.5, "elinewidth": 0.8}
        horizons.errorbar(noisy.overlap, share, error, label=f"$t$ = {horizon:g}", **style)
        horizons.plot(quiet.overlap, quiet["count"] / quiet.runs, ":", color=colour)
    horizons.set(xlabel=OVERLAP, ylabel="chance that all stay even")
    horizons.legend(loc="lower left")

    for series, (case, searches) in enumerate(saddles.groupby("case")):
        for spline, name, line in [
            ("plain", "$P$", {"linestyle": "--", "mfc": "none", "ms": 7}),
            ("logarithmic", r"$\ln P$", {}),
        ]:
            rows = searches[searches.spline == spline]
            style = {"color": COLOURS[series], "marker": MARKERS[series], **line}
            found = rows["faces"] + rows["axes"]
            search.plot(rows.overlap, found, label=f"Fig {case}, {name}", **style)
    search.set(xlabel=OVERLAP, ylabel="saddles found", ylim=(-0.3, 6.4))
    search.legend(loc="lower left")
    return drawn

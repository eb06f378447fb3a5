"""Phase diagram of the deterministic model with many species.

For each Γ the fixed point is stable below the dashed line, where a linear instability sets in, and
to the left of the solid line, where the mean abundance diverges. Pure predator–prey communities
(Γ = −1) have no linear instability. The lines are theory, from the paper's eqs. 5 and 7.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.figure import figure
from paper.noise.common import VARIANCE
from paper.style import panels, signed

_LEFT = -3


@figure("theory")
def draw(theory: pd.DataFrame) -> Figure:
    drawn, (panel,) = panels(height=2.4)
    for correlation, line in theory.groupby("correlation"):
        label = f"Γ = {signed(correlation)}"
        (solid,) = panel.plot(line.critical_mean, line.variance, label=label)
        end = line.iloc[-1]
        if end.critical_variance <= end.variance:
            panel.plot(
                [_LEFT, end.critical_mean], [end.variance] * 2, "--", color=solid.get_color()
            )
    panel.text(0.04, 0.015, "stable", transform=panel.transAxes)
    panel.set(xlabel="mean of interactions, $μ$", ylabel=VARIANCE)
    panel.set(xlim=(_LEFT, None), ylim=(0, theory.variance.max()))
    drawn.legend(loc="outside right center")
    return drawn

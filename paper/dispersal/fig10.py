"""Dispersal against a priority effect: mean biomass in patch 1 (left) and patch 2 (right).

With rare jumps each resident holds its patch for a long time. With more, species 2 takes both.
With many, the two coexist in patch 1, which the mean field does not allow. Bands are one standard
error. The last case starts without species 1 in patch 2, as in the paper's prose.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import mean_courses
from paper.figure import figure
from paper.inputs import parameter
from paper.style import legend_below, panels


@figure("reversal")
def draw(reversal: pd.DataFrame) -> Figure:
    drawn, axes = panels(3, 2, height=1.8, sharex=True, sharey=True)
    cases = parameter(reversal, "dispersal.reversal")["cases"]
    for k, panel in enumerate(axes):
        case, patch = str(k // 2 + 1), k % 2 + 1
        mean_courses(
            panel,
            reversal[(reversal.case == case) & (reversal.time <= reversal.time.max() / 4)],
            patch,
        )
        panel.set(xlabel="time, $t$", ylabel="mean biomass")
        panel.set_title(f"$b_2$ = {cases[case]['dispersal']:g}, patch {patch}")
        panel.label_outer()
    legend_below(drawn, axes[0])
    return drawn

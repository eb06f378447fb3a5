"""Dispersal against a priority effect, in patch 1 (above) and patch 2 (below).

Means of {dispersal.reversal.runs} runs, in bands of one standard error. Each species starts with
{dispersal.reversal.cases.1.initial.0.0} in its own patch and
{dispersal.reversal.cases.1.initial.0.1} in the other, except that in the last case species 1 is
absent from patch 2. For the two species r is {dispersal.reversal.model.growth}, and K is
{dispersal.reversal.model.capacity}; λ₁₂ = {dispersal.reversal.model.interaction.0.1} and λ₂₁ =
{dispersal.reversal.model.interaction.1.0}. Only species 2 disperses, and a jump carries the share
{dispersal.reversal.model.connectivity.0.1}.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import mean_courses
from paper.figure import figure
from paper.inputs import parameter
from paper.style import legend_below, panels


@figure("reversal")
def draw(reversal: pd.DataFrame) -> Figure:
    drawn, axes = panels(2, 3, height=1.35, sharex=True, sharey=True)
    cases = parameter(reversal, "dispersal.reversal")["cases"]
    for k, panel in enumerate(axes):
        case, patch = str(k % 3 + 1), k // 3 + 1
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

"""The logarithm of the biomass in patch 1, for the cases of Figure 10.

Thin lines are one run, and dashed lines the mean of the logarithms of {dispersal.reversal.runs}
runs. (a) Species 1 holds until a chance cluster of jumps flips the patch, so its mean turns down.
(b) It dies out at a steady rate. (c) Both species persist; a shorter time is drawn, to show the
swings.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.dispersal.common import log_courses
from paper.figure import figure
from paper.inputs import parameter
from paper.style import legend_below, panels


@figure("reversal")
def draw(reversal: pd.DataFrame) -> Figure:
    drawn, axes = panels(1, 3, height=1.9)
    cases = parameter(reversal, "dispersal.reversal")["cases"]
    for panel, case in zip(axes, "123", strict=True):
        course = reversal[reversal.case == case]
        if case == "3":
            course = course[course.time <= course.time.max() / 10]
        log_courses(panel, course)
        panel.set_title(f"$b_2$ = {cases[case]['dispersal']:g}")
    legend_below(drawn, axes[0])
    return drawn

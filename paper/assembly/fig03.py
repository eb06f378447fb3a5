"""As Figure 2, with less resource and another community.

R = {assembly.invasions.cases.fig3.resource}, and the levels hold
{assembly.invasions.cases.fig3.occupancy} species. The slowest eigenvalue, which the paper calls
real, is {assembly/mode-fig3} at the equilibrium of eq. 13, used here, and
{assembly/first-order-mode-fig3} at that of eq. 26.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import invasion_panels
from paper.figure import figure


@figure("paths")
def draw(paths: pd.DataFrame) -> Figure:
    return invasion_panels(paths, "fig3")

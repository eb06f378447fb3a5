"""A top predator invades a community of four levels.

The density of the resource and of one species on each level, by integration and by the paper's
approximation, with the equilibrium of eq. 13. No species is removed here. R =
{assembly.invasions.cases.fig2.resource}, and the levels hold
{assembly.invasions.cases.fig2.occupancy} species. The slowest eigenvalue is {assembly/mode-fig2}.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import invasion_panels
from paper.figure import figure


@figure("paths")
def draw(paths: pd.DataFrame) -> Figure:
    return invasion_panels(paths, "fig2")

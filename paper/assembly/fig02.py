"""A top predator invades a community of four levels.

The analytical approximation follows the integrated densities closely. No species is removed here.
Level 4 is the first to fall through the threshold among those that would stay below it.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import invasion_panels
from paper.figure import figure


@figure("paths")
def draw(paths: pd.DataFrame) -> Figure:
    return invasion_panels(paths, "fig2")

"""As Fig 2, with less resource and another community.

The approximation is rougher, but still times the first extinction well. The paper calls the
slowest eigenvalue of this case real. We find it complex, with a small imaginary part.
"""

import pandas as pd
from matplotlib.figure import Figure

from paper.assembly.common import invasion_panels
from paper.figure import figure


@figure("paths")
def draw(paths: pd.DataFrame) -> Figure:
    return invasion_panels(paths, "fig3")

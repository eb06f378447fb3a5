"""What this study's figures share with the report's first page."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from paper.style import mean_with_error


def along_migration(panel: Axes, runs: pd.DataFrame, series: int, **style: Any) -> None:
    """The rates are evenly spaced, since a logarithmic axis has no place for zero."""
    places, rates = pd.factorize(runs.migration, sort=True)
    mean_with_error(panel, runs.assign(place=places), "place", "kept", series, **style)
    panel.set_xticks(range(len(rates)), [f"{rate:g}" for rate in rates])

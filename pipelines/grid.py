"""Grids as `params.yaml` writes them."""

from collections.abc import Sequence

import numpy as np


def grid(limits: Sequence[float]) -> list[float]:
    """The values of [first, last, step], rounded so that 0.3 is exactly the 0.3 that one types."""
    first, last, step = limits
    return np.round(first + step * np.arange(int((last - first) / step + 1e-9) + 1.0), 10).tolist()


def grids(several: Sequence[Sequence[float]]) -> list[float]:
    """The values of several grids together, in ascending order."""
    return sorted({value for limits in several for value in grid(limits)})

"""Lookup tables for sampling a reaction channel in proportion to its bound."""

import numpy as np

from gause.compiler.intrinsics import STORE_WIDTH, store_block
from gause.compiler.jit import inline

SPILL = STORE_WIDTH  # slots are written so many at a time


def table(length: int, channels: int) -> np.ndarray:
    """Room for `length` slots and the spill of the last, in numbers as short as will do."""
    return np.empty(length + SPILL, np.uint16 if channels < 2**16 else np.uint32)


@inline
def assign(slots: np.ndarray, start: int, end: int, channel: int) -> None:
    """Give these slots to `channel`. It spills into later ones, so assign them in order."""
    store_block(slots, start, channel)
    start += SPILL
    while start < end:
        store_block(slots, start, channel)
        start += SPILL

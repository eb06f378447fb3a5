"""A count packed into one integer with its distances to a floor and a ceiling.

A gauge is a count, beside 16 bits for how far it may fall and 16 for how far it may rise. One
addition moves all three, and one test of the two signs sees either limit passed.
"""

import numpy as np

from gause.compiler.jit import inline

_FALL, _RISE = 32, 48
_MOST_ROOM = 2**14
ONE_MORE = 1 + (1 << _FALL) - (1 << _RISE)
STEPS = np.array([ONE_MORE, -ONE_MORE])  # of a birth and of a death
PASSED = (1 << (_FALL + 15)) - (1 << (_RISE + 15))


@inline
def gauge_of(count: int, floor: int, ceiling: int) -> int:
    fall, rise = count - floor, ceiling - count
    if fall < 0:  # it is yet to arrive, and can be lost only from then on
        fall = rise = 0
    return count + (min(fall, _MOST_ROOM) << _FALL) + (min(rise, _MOST_ROOM) << _RISE)


@inline
def count_of(gauge: int) -> int:
    return gauge & 0xFFFFFFFF


@inline
def change_of(step: int) -> int:
    """1, −1 or 0, for one of `STEPS` or for none."""
    return int(np.int32(step))

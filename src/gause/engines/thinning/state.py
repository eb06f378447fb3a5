"""What the clock and the samplers share."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.code.jit import inline
from gause.core.checks import Floats, Ints

# Samplers draw a block of trials and then apply it. Drawing does not read the counts, so the
# processor can overlap many of its cache misses.
BLOCK = 64


class State(NamedTuple):
    """All that a run carries from one call to the next. The arrays change in place."""

    counts: Ints  # the species, then a constant 1
    bits: NDArray[np.uint64]
    immigrates: NDArray[np.bool_]
    extinction_times: Floats  # infinite until the species is first lost
    floor: Ints  # 1 until then, so that the loss ends its batch and gets a time; afterwards 0
    moments: Floats  # see `record`
    integrals: Floats  # of n and n² over time, species × 2
    samples: Ints  # times × species


class Plan(NamedTuple):
    """One stretch of time, with constant rates or on one ramp."""

    start: float
    end: float
    until: float  # the run may stop before the end of a ramp
    ramping: bool
    bend: float
    average_from: float
    max_population: int
    max_events: int
    stop_at_loss: bool


class Batch(NamedTuple):
    """How a batch of trials went."""

    tried: int
    events: int
    moved: int  # the species whose last event needs a time or new bounds, or −1
    stale: bool  # whether it needs new bounds
    undecided: bool  # whether the outcome of the last trial depends on its time


@inline
def escapes(accepted: int, room: int) -> bool:
    """Whether the mask is set and `room` is negative, as one test that is nearly always false."""
    return (accepted & room) < 0


@inline
def record(moments: Floats, species: int, count: int, step: int, trial: int) -> None:
    """Sum the changes in n and in n², each times the number of the trial that made it."""
    weight = float(step * trial)
    moments[species, 0] += weight
    moments[species, 1] += weight * (2 * count - step)

"""What the clock and the samplers share."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import inline
from gause.core.checks import Floats, Ints


class State(NamedTuple):
    """All that a run carries from one call to the next. The arrays change in place."""

    counts: Ints  # the species, then a constant 1
    bits: NDArray[np.uint64]  # of the generators
    words: NDArray[np.uint64]  # their last block
    immigrates: NDArray[np.bool_]
    extinction_times: Floats  # infinite until the species is first lost
    floor: Ints  # the least count so far if that is kept, or else 1; after a loss, 0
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
def census(state: State) -> tuple[int, int]:
    """All individuals, and those of the commonest species."""
    total = largest = 0
    for i in range(len(state.immigrates)):
        total, largest = total + state.counts[i], max(largest, state.counts[i])
    return total, largest


@inline
def escapes(accepted: int, room: int) -> bool:
    """Whether the mask is set and `room` is negative, as one test that is nearly always false."""
    return (accepted & room) < 0


@inline
def lowers_floor(floor: Ints, species: int, count: int) -> bool:
    """Note a new least count, if this is one. A loss is left to end its batch, and get a time."""
    lower = 0 < count < floor[species]
    if lower:
        floor[species] = count
    return lower


@inline
def record(moments: Floats, species: int, count: int, step: int, trial: int) -> None:
    """Sum the changes in n and in n², each times the number of the trial that made it."""
    weight = float(step * trial)
    moments[species, 0] += weight
    moments[species, 1] += weight * (2 * count - step)


@inline
def interval_of(ends: Floats, position: float) -> int:
    """How many of the increasing `ends` are at most `position`."""
    low, high = 0, len(ends)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if ends[middle] <= position else (low, middle)
    return low


@inline
def leaves_none_undecided(_sampler: Any, _state: State, _blend: float) -> int:
    """Stands for `decide` in a sampler that follows no ramps."""
    return -1

"""The loop that takes a run from one entry of its calendar, or one sample, to the next.

Rates are constant in between, and the process has no memory. So an exact method stays exact.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from numpy.random import Generator

from gause.compiler.jit import inline, template
from gause.core.checks import Floats
from gause.engines.forced.state import SAMPLED, TIME, WORK, WORK_PER_CALL, World, note, population
from gause.engines.forcing import calendar as forcing
from gause.engines.forcing.calendar import Calendar, Diary
from gause.engines.stops import DIVERGED, FINISHED, LOST, PAUSED

_GO_ON = -1  # a status


class Trip(NamedTuple):
    """A run on its way to the last of `times`, at each of which it fills in `samples`."""

    world: World
    calendar: Calendar
    diary: Diary
    times: Floats
    samples: Floats


@template
def drive(advance: Callable[..., int], work: Any, trip: Trip, rng: Generator) -> int:
    """`advance(work, world, end, rng)` moves the clock, and returns FINISHED at `end`."""
    clock = trip.world.ledger.clock
    clock[WORK] = 0
    while True:
        status = _attend(trip)
        if status != _GO_ON:
            return status
        end = min(forcing.next_time(trip.diary, 0), trip.times[int(clock[SAMPLED])])
        status = advance(work, trip.world, end, rng)
        if status != FINISHED:
            return status


@inline
def _attend(trip: Trip) -> int:
    """Apply what is due, take the samples, and set the rates."""
    world, calendar, diary, times, samples = trip
    habitats, ledger, clock = world.habitats, world.ledger, world.ledger.clock
    while forcing.is_due(diary, 0, clock[TIME]):
        entry = forcing.take(calendar, diary, 0, 0)
        if forcing.is_pulse(calendar, entry):
            status = _pulse(world, calendar, entry)
            if status != _GO_ON:
                return status
    patches, size = ledger.counts.shape
    while times[int(clock[SAMPLED])] <= clock[TIME]:
        for patch in range(patches):
            for i in range(size):
                samples[int(clock[SAMPLED]), patch, i] = ledger.counts[patch, i]
        clock[SAMPLED] += 1
        if clock[SAMPLED] == len(times):
            return FINISHED
    if clock[WORK] > WORK_PER_CALL:
        return PAUSED
    clock[WORK] += 200 + patches * size * (size + 20)
    for patch in range(patches):
        for i in range(size):
            growth = habitats.growth[patch, i] + forcing.added_growth(calendar, diary, 0, patch, i)
            ledger.birth[patch, i] = habitats.turnover[i] + max(growth, 0.0)
            ledger.death[patch, i] = habitats.turnover[i] + max(-growth, 0.0)
    return _GO_ON


@inline
def _pulse(world: World, calendar: Calendar, entry: int) -> int:
    ledger, limits, lost = world.ledger, world.limits, False
    for i in range(ledger.counts.shape[1]):
        had = has = 0.0
        for patch in range(len(ledger.counts)):
            before = ledger.counts[patch, i]
            if limits.whole:
                after = forcing.pulsed_count(
                    calendar, entry, patch, i, before, ledger.generators, 0
                )
            else:
                after = forcing.pulsed_amount(calendar, entry, patch, i, before)
            ledger.counts[patch, i], had, has = after, had + before, has + after
            note(ledger, patch, i, before, after, ledger.clock[TIME])
        lost |= note(ledger, -1, i, had, has, ledger.clock[TIME])
    if lost and limits.stop_at_loss:
        return LOST
    return DIVERGED if population(ledger) > limits.max_population else _GO_ON

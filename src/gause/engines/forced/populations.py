"""Exact runs in any number of patches, by thinning. An event needs no sum over the patches.

Each population has two channels: its gains, and its losses by death or departure. A ceiling over
every count bounds their rates, and each channel holds enough equal slots of a table to cover its
bound. A trial picks a slot, sums the channel's true rate over the species of that patch, and fires
with the chance of that rate over the slots'. A count that passes its ceiling gets a higher one, and
its patch more slots. Now and then all are fitted afresh.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from gause.compiler.intrinsics import mask_below
from gause.compiler.jit import inline, kernel, routine, template
from gause.compiler.vectors import LANES, load, store, zeros
from gause.core.checks import Floats
from gause.engines.direct.variates import BLOCK, refill, uniform
from gause.engines.forced.driver import Trip, drive
from gause.engines.forced.state import EVENTS, TIME, WORK, WORK_PER_CALL, World, note, population
from gause.engines.forced.system import NOWHERE
from gause.engines.stops import BUDGET, DIVERGED, FINISHED, LOST, PAUSED
from gause.engines.thinning.state import interval_of

_SLOTS_PER_CHANNEL, _SPARE_SLOTS = 3, 64
_TRIALS = BLOCK * LANES  # from one block of variates
_ONE = np.uint64(1)  # indices are unsigned in the loop, which spares the test for negative ones
# All that a trial reads of its channel: the rate per individual when all are rare, the slots, and
# the ceiling of a gain's count or minus the floor of a loss's.
_CHANNEL = np.dtype([("base", "f8"), ("held", "i4"), ("limit", "i4")])


class Work(NamedTuple):
    """Channel 2i is the gains of species i, and 2i + 1 its losses. Rows are padded to vectors."""

    counts: Floats  # patches × species
    ceilings: Floats
    channels: np.ndarray  # patches × channels
    bounds: Floats
    effects: Floats  # channels × species: of one individual in a patch of size 1
    immigration: Floats  # by channel
    migration: Floats
    crowding: Floats  # by patch: one over its size
    totals: Floats  # by species, in the region
    floors: Floats  # the total below which there is something to record
    slots: NDArray[np.uint32]  # each one's patch, and its channel in the last `bits`
    bits: int
    variates: Floats
    lanes: Floats  # room for one vector


def prepare(world: World) -> Work:
    (count, size), habitats = world.ledger.counts.shape, world.habitats
    vectors, nothing = -(-size // LANES), np.zeros(size)
    effects = zeros(2 * size, vectors)
    effects[::2, :size], effects[1::2, :size] = habitats.benefit.T, habitats.harm.T
    return Work(
        counts=zeros(count, vectors),
        ceilings=zeros(count, vectors),
        channels=np.zeros((count, 2 * size), _CHANNEL),
        bounds=np.zeros((count, 2 * size)),
        effects=effects,
        immigration=np.column_stack([habitats.immigration, nothing]).ravel(),
        migration=np.column_stack([nothing, world.routes.migration]).ravel(),
        crowding=1 / habitats.sizes,
        totals=np.zeros(size),
        floors=np.zeros(size),
        slots=np.zeros(2 * (2 * size * count * _SLOTS_PER_CHANNEL + _SPARE_SLOTS), np.uint32),
        bits=(2 * size).bit_length(),
        variates=zeros(2 * BLOCK, 1).ravel(),
        lanes=zeros(1, 1).ravel(),
    )


@kernel
def run(work: Work, trip: Trip, rng: Generator) -> int:
    return drive(_advance, work, trip, rng)


@template
def _advance(work: Work, world: World, end: float, _rng: Generator) -> int:
    ledger, status = world.ledger, PAUSED
    patches, size = ledger.counts.shape
    while status == PAUSED and ledger.clock[WORK] <= WORK_PER_CALL:
        bound = _fit_bounds(work, world)
        if bound <= 0:
            ledger.clock[TIME] = end
            return FINISHED
        slot_rate = bound / (work.bounds.size * _SLOTS_PER_CHANNEL + _SPARE_SLOTS)
        status = _run_trials(work, world, slot_rate, end, min(patches * size * 128, 2**22) + 256)
        for patch in range(patches):
            for i in range(size):
                ledger.counts[patch, i] = work.counts[patch, i]
    return status


@routine
def _fit_bounds(work: Work, world: World) -> float:
    """Start afresh from the ledger. Returns the sum of the bounds."""
    ledger, total = world.ledger, 0.0
    for i in range(len(work.totals)):
        work.totals[i], work.floors[i] = 0.0, _floor(world, -1, i)
    for patch in range(len(work.counts)):
        for i in range(len(work.totals)):
            count, gains, losses = ledger.counts[patch, i], 2 * i, 2 * i + 1
            work.counts[patch, i], work.totals[i] = count, work.totals[i] + count
            departures = work.migration[losses] * world.routes.leaving[patch]
            work.channels[patch, gains].base = ledger.birth[patch, i]
            work.channels[patch, losses].base = ledger.death[patch, i] + departures
            work.channels[patch, losses].limit = -_floor(world, patch, i)
            _set_ceiling(work, patch, i)
        for channel in range(len(work.effects)):
            work.bounds[patch, channel] = _rate(work, world, work.ceilings, patch, channel)
            work.channels[patch, channel].held, total = 0, total + work.bounds[patch, channel]
    return total


@routine
def _run_trials(work: Work, world: World, slot_rate: float, end: float, trials: int) -> int:
    """Returns PAUSED when it is time to fit the bounds afresh."""
    ledger, limits, clock, variates = world.ledger, world.limits, world.ledger.clock, work.variates
    time, events, alive, used = clock[TIME], clock[EVENTS], population(ledger), 0
    for patch in range(len(work.counts)):
        used = _cover(work, patch, slot_rate, used)
    status, interval, bits = PAUSED, 1 / (used * slot_rate), np.uint64(work.bits)
    while status == PAUSED and trials > 0 and used < len(work.slots):
        if alive > limits.max_population or events >= limits.max_events:
            break
        refill(ledger.generators, variates)
        trials, clock[WORK] = trials - _TRIALS, clock[WORK] + _TRIALS * (15 + len(work.totals) / 4)
        room = min(limits.max_events - events, limits.max_population + 1 - alive)
        for k in range(int(min(_TRIALS, room))):
            time += variates[k] * interval
            if time > end:
                time, status = end, FINISHED
                break
            place = variates[_TRIALS + k] * used
            slot = np.uint64(work.slots[np.uint32(place)])
            own, channel = slot >> bits, slot & ((_ONE << bits) - _ONE)
            species, entry = channel >> _ONE, work.channels[own, channel]
            level, count = (place - int(place)) * entry.held * slot_rate, work.counts[own, species]
            fires = _is_below(level, _rate(work, world, work.counts, own, channel))
            sign = 1.0 - 2.0 * np.int64(channel & _ONE)
            change, events = sign * fires, events + fires
            work.counts[own, species], total = count + change, work.totals[species] + change
            work.totals[species], alive = total, alive + change
            moves = level < count * work.migration[channel] * world.routes.leaving[own]
            passed = (sign * count + fires > entry.limit) | (total < work.floors[species])
            if (passed or moves) and fires > 0:
                event = np.int64(own), np.int64(channel), moves, time
                used, arrived, status = _attend(work, world, event, slot_rate, used)
                alive, interval = alive + arrived, 1 / (used * slot_rate)
                if status != PAUSED or used == len(work.slots):
                    break
    clock[TIME], clock[EVENTS] = time, events
    if status == PAUSED and (alive > limits.max_population or events >= limits.max_events):
        return DIVERGED if alive > limits.max_population else BUDGET
    return status


@inline
def _is_below(level: float, rate: float) -> float:
    """1 or 0, without a branch. Floats that are not negative have the order of their bits."""
    return float(-mask_below(np.float64(level).view(np.int64), np.float64(rate).view(np.int64)))


@inline
def _rate(work: Work, world: World, counts: Floats, patch: Any, channel: Any) -> float:
    """At these counts, or at the ceilings."""
    vectors, lanes = counts.shape[1] // LANES, work.lanes
    row, own = np.int64(channel) * vectors, np.int64(patch) * vectors
    sums = load(work.effects, row) * load(counts, own)
    for v in range(1, vectors):
        sums = sums + load(work.effects, row + v) * load(counts, own + v)
    store(lanes, 0, sums)
    even = (lanes[0] + lanes[4]) + (lanes[2] + lanes[6])
    odd = (lanes[1] + lanes[5]) + (lanes[3] + lanes[7])
    each = work.channels[patch, channel].base + (even + odd) * work.crowding[patch]
    inflow = work.immigration[channel] * world.habitats.sizes[patch]
    return counts[patch, np.uint64(channel) >> _ONE] * each + inflow


@inline
def _attend(
    work: Work, world: World, event: tuple[Any, Any, bool, float], slot_rate: float, used: int
) -> tuple[int, float, int]:
    """After an event that passed a limit or moved someone: the slots, arrivals and status."""
    patch, channel, moves, time = event
    ledger, species, gainer, arrived, status = world.ledger, channel // 2, patch, 0.0, PAUSED
    if channel % 2:
        gainer = _destination(world, patch) if moves else NOWHERE
        count = work.counts[patch, species]
        if -count > work.channels[patch, channel].limit:
            note(ledger, patch, species, count + 1, count, time)
            work.channels[patch, channel].limit = -_floor(world, patch, species)
        if gainer != NOWHERE:
            work.counts[gainer, species] += 1
            work.totals[species], arrived = work.totals[species] + 1, 1.0
        elif work.totals[species] < work.floors[species]:
            lost = note(ledger, -1, species, work.totals[species] + 1, work.totals[species], time)
            work.floors[species] = _floor(world, -1, species)
            status = LOST if lost and world.limits.stop_at_loss else PAUSED
    if gainer != NOWHERE and work.counts[gainer, species] > work.ceilings[gainer, species]:
        _raise_ceiling(work, world, gainer, species)
        used = _cover(work, gainer, slot_rate, used)
    return used, arrived, status


@inline
def _floor(world: World, row: int, species: int) -> float:
    """A count below this is a new least one, or a loss. What is yet to arrive is at 1."""
    return max(world.ledger.lowest[row, species], 1.0) if world.limits.keep_lowest else 1.0


@inline
def _set_ceiling(work: Work, patch: int, species: int) -> None:
    count = work.counts[patch, species]
    work.ceilings[patch, species] = ceiling = count + np.floor(math.sqrt(count))
    work.channels[patch, 2 * species].limit = ceiling


@inline
def _raise_ceiling(work: Work, world: World, patch: int, species: int) -> None:
    before = work.ceilings[patch, species]
    _set_ceiling(work, patch, species)
    rise = (work.ceilings[patch, species] - before) * work.crowding[patch]
    for channel in range(len(work.effects)):
        own = work.ceilings[patch, channel // 2]
        work.bounds[patch, channel] += own * work.effects[channel, species] * rise
    for channel in range(2 * species, 2 * species + 2):
        work.bounds[patch, channel] = _rate(work, world, work.ceilings, patch, channel)


@inline
def _cover(work: Work, patch: int, slot_rate: float, used: int) -> int:
    """Give a patch's channels the slots that they lack, if there are any. Returns those used."""
    for channel in range(len(work.effects)):
        entry, bound = work.channels[patch, channel], work.bounds[patch, channel] * (1 + 1e-9)
        while entry.held * slot_rate < bound and used < len(work.slots):
            work.slots[used], used = (patch << work.bits) | channel, used + 1
            entry.held += 1
    return used


@inline
def _destination(world: World, source: int) -> int:
    routes, level = world.routes, uniform(world.ledger.generators, 0)
    if routes.alike:
        other = int(level * (len(routes.leaving) - 1))
        return other + (other >= source)
    first, last = routes.firsts[source], routes.firsts[source + 1]
    return routes.targets[first + interval_of(routes.ends[first:last], level)]

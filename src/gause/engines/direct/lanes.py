"""The compiled loop. Each step makes one birth or death in every lane, with vector instructions.

A lane that needs more, such as a sample, a timed event or a new run, is attended to by itself,
between the choice of its next event and the firing. An event that would come after a change of the
rates is dropped. That is exact, since the process has no memory.
"""

from typing import NamedTuple, TypeAlias

import numpy as np

from gause.compiler.intrinsics import trailing_zeros
from gause.compiler.jit import inline, kernel
from gause.compiler.vectors import (
    LANES,
    below,
    larger,
    load,
    positive_lanes,
    smaller,
    spread,
    store,
)
from gause.core.checks import Floats, Ints
from gause.engines.direct.variates import BLOCK, Words, refill, seed
from gause.engines.events import SAME_TIME
from gause.engines.forcing import calendar as forcing
from gause.engines.forcing.calendar import Calendar, Diary
from gause.engines.stops import BUDGET, DIVERGED, FINISHED, LOST, PAUSED

# Rows of `Lanes.clocks`. The next event comes at ARRIVAL, in the channel at LEVEL of the cumulative
# rates. These are constant until END, and PAUSE is that or the next sample. FALLEN is 1 + the
# species that just fell to zero.
TIME, ARRIVAL, LEVEL, END, PAUSE, EVENTS, FALLEN, POPULATION, CLOCK_ROWS = range(9)
# Columns of `Records.places`: the calendar's entries that a run has taken, and its samples.
TAKEN, SAMPLED = range(2)
# `Lanes.runs` has the run in each lane, or IDLE, and then how many have STARTED and ENDED.
IDLE, STARTED, ENDED = -1, LANES, LANES + 1

_STRETCH_OVER = -1  # a status


class Rates(NamedTuple):
    """The first axis is the draw. Births are `turnover` + `growth` if that is positive."""

    immigration: Floats  # of all draws
    turnover: Floats
    growth: Floats
    benefit: Floats  # empty if there is none
    harm: Floats


class Schedule(NamedTuple):
    """What all runs go through."""

    calendar: Calendar
    until: float
    times: Floats  # of the samples, and then infinity
    start: Floats
    key: Words
    max_population: float
    max_events: float
    stop_at_loss: bool


class Records(NamedTuple):
    """The first axis is the run."""

    numbers: Ints  # which seed them
    draws: Ints
    stops: Ints
    times: Floats
    events: Floats
    finals: Floats
    losses: Floats  # the first time at which each species fell to zero
    lowest: Floats
    samples: Floats
    places: Ints


class Lanes(NamedTuple):
    """The last axis is the lane. Counts are floats, which hold them exactly."""

    counts: Floats
    lowest: Floats
    inflow: Floats
    birth: Floats
    death: Floats
    benefit: Floats
    harm: Floats
    cumulative: Floats  # the rates of birth and of death, species after species
    clocks: Floats
    generators: Words
    variates: Floats
    runs: Ints
    diary: Diary  # whose first axis is the lane


Job: TypeAlias = tuple[Rates, Schedule, Records, Lanes]


@kernel
def advance(rates: Rates, schedule: Schedule, records: Records, lanes: Lanes, steps: int) -> int:
    """Take about so many steps. Attending to a lane counts as one.

    A run starts with a block of variates, so what it gets cannot depend on when a lane fell free.
    """
    job = rates, schedule, records, lanes
    while lanes.runs[ENDED] < len(records.numbers):
        if steps <= 0:
            return PAUSED
        for lane in range(LANES):
            if lanes.runs[lane] == IDLE and lanes.runs[STARTED] < len(records.numbers):
                _start_run(job, lane)
        refill(lanes.generators, lanes.variates)
        for step in range(BLOCK):
            due = _choose(lanes, schedule, step)
            while due:
                _attend(job, trailing_zeros(due))
                due, steps = due & (due - 1), steps - 1
            _fire(lanes)
        steps -= BLOCK
    return FINISHED


@inline
def _choose(lanes: Lanes, schedule: Schedule, step: int) -> int:
    """Draw the time and the channel of the next event. Returns a bit for each lane that is due."""
    size, helps, clocks = len(lanes.counts), len(lanes.benefit) > 0, lanes.clocks
    total = population = spread(0.0)
    for i in range(size):
        birth, death = load(lanes.birth, i), load(lanes.death, i)
        for j in range(size):
            other = load(lanes.counts, j)
            death = death + load(lanes.harm, i * size + j) * other
            if helps:
                birth = birth + load(lanes.benefit, i * size + j) * other
        count = load(lanes.counts, i)
        total = total + (load(lanes.inflow, i) + birth * count)
        store(lanes.cumulative, 2 * i, total)
        total, population = total + death * count, population + count
        store(lanes.cumulative, 2 * i + 1, total)
    arrival = load(clocks, TIME) + load(lanes.variates, step) / total
    store(clocks, ARRIVAL, arrival)
    store(clocks, LEVEL, load(lanes.variates, BLOCK + step) * total)
    store(clocks, POPULATION, population)
    too_many = larger(
        population - schedule.max_population, load(clocks, EVENTS) - (schedule.max_events - 1)
    )
    late = arrival - load(clocks, PAUSE)
    return positive_lanes(larger(larger(too_many, load(clocks, FALLEN)), late))


@inline
def _fire(lanes: Lanes) -> None:
    """The first channel whose cumulative rate is above the LEVEL fires; none if that is below 0."""
    clocks, fallen, one = lanes.clocks, spread(0.0), spread(1.0)
    level, number = load(clocks, LEVEL), one
    passed = dropped = below(level, fallen)
    for i in range(len(lanes.counts)):
        by_birth = below(level, load(lanes.cumulative, 2 * i))
        by_death = below(level, load(lanes.cumulative, 2 * i + 1))
        born, died = by_birth - passed, by_death - by_birth
        count = load(lanes.counts, i) + (born - died)
        store(lanes.counts, i, count)
        store(lanes.lowest, i, smaller(load(lanes.lowest, i), count))
        fallen = fallen + below(count, died) * number
        passed, number = by_death, number + one
    store(clocks, FALLEN, fallen)
    store(clocks, EVENTS, load(clocks, EVENTS) + (passed - dropped))
    store(clocks, TIME, load(clocks, ARRIVAL))


@inline
def _attend(job: Job, lane: int) -> None:
    """Take the lane on to where it has an event to make, or its run is over."""
    begun = job[3].clocks[END, lane] >= 0
    status = _review(job, lane) if begun else _STRETCH_OVER
    if status == _STRETCH_OVER:
        status = _begin_stretch(job, lane)
    if status != PAUSED:
        _end_run(job, lane, status)


@inline
def _review(job: Job, lane: int) -> int:
    """Deal with what the last event did, and with what comes before the next."""
    _, schedule, _, lanes = job
    clock = lanes.clocks[:, lane]
    time, end = clock[TIME], clock[END]
    status = PAUSED
    if clock[FALLEN] > 0:
        status = _lose(job, lane, int(clock[FALLEN]) - 1)
    if clock[POPULATION] > schedule.max_population:
        status = DIVERGED
    if status == PAUSED and clock[EVENTS] >= schedule.max_events and clock[ARRIVAL] < np.inf:
        status = BUDGET
    reached = clock[ARRIVAL] if status == PAUSED else np.nextafter(time, np.inf)
    _sample(job, lane, min(reached, end * (1 - SAME_TIME)))
    if status == PAUSED and clock[ARRIVAL] > end:
        clock[TIME] = end
        return _STRETCH_OVER
    return status


@inline
def _begin_stretch(job: Job, lane: int) -> int:
    """Drop the event that was chosen, apply the pulses, and set the new rates."""
    rates, schedule, records, lanes = job
    run, clock = lanes.runs[lane], lanes.clocks[:, lane]
    calendar, diary, draw = schedule.calendar, lanes.diary, records.draws[run]
    clock[ARRIVAL], clock[LEVEL] = clock[TIME], -1.0
    while forcing.is_due(diary, lane, clock[TIME]):
        entry = forcing.take(calendar, diary, lane, draw)
        records.places[run, TAKEN] += 1
        status = _pulse(job, lane, entry) if forcing.is_pulse(calendar, entry) else PAUSED
        if status != PAUSED:
            return status
    if clock[TIME] >= schedule.until:
        _sample(job, lane, np.inf)
        return FINISHED
    clock[END] = min(forcing.next_time(diary, lane), schedule.until)
    for i in range(len(lanes.counts)):
        growth = rates.growth[draw, i] + forcing.added_growth(calendar, diary, lane, 0, i)
        lanes.birth[i, lane] = rates.turnover[draw, i] + max(growth, 0.0)
        lanes.death[i, lane] = rates.turnover[draw, i] + max(-growth, 0.0)
    _sample(job, lane, clock[TIME])
    return PAUSED


@inline
def _pulse(job: Job, lane: int, entry: int) -> int:
    _, schedule, _, lanes = job
    counts, status, population = lanes.counts[:, lane], PAUSED, 0.0
    for i in range(len(counts)):
        before = counts[i]
        after = forcing.pulsed_count(schedule.calendar, entry, 0, i, before, lanes.generators, lane)
        lanes.lowest[i, lane] = min(lanes.lowest[i, lane], after)
        if before > 0 and after == 0:
            status = _lose(job, lane, i)
        counts[i], population = after, population + after
    if status == PAUSED and population > schedule.max_population:
        return DIVERGED
    return status


@inline
def _lose(job: Job, lane: int, species: int) -> int:
    _, schedule, records, lanes = job
    losses = records.losses[lanes.runs[lane]]
    losses[species] = min(losses[species], lanes.clocks[TIME, lane])
    return LOST if schedule.stop_at_loss else PAUSED


@inline
def _sample(job: Job, lane: int, before: float) -> None:
    """Record the counts at the sampling times before that, and set the next PAUSE."""
    _, schedule, records, lanes = job
    run = lanes.runs[lane]
    place = records.places[run]
    while schedule.times[place[SAMPLED]] < before:
        for i in range(len(lanes.counts)):
            records.samples[run, place[SAMPLED], i] = lanes.counts[i, lane]
        place[SAMPLED] += 1
    lanes.clocks[PAUSE, lane] = min(schedule.times[place[SAMPLED]], lanes.clocks[END, lane])


@inline
def _end_run(job: Job, lane: int, status: int) -> None:
    """Record the lane's run, and leave it empty and never due."""
    _, _, records, lanes = job
    run, clock = lanes.runs[lane], lanes.clocks[:, lane]
    records.stops[run], records.times[run], records.events[run] = status, clock[TIME], clock[EVENTS]
    for i in range(len(lanes.counts)):
        records.finals[run, i], records.lowest[run, i] = (
            lanes.counts[i, lane],
            lanes.lowest[i, lane],
        )
        lanes.counts[i, lane] = lanes.inflow[i, lane] = 0.0
    lanes.runs[lane], clock[LEVEL], clock[PAUSE], clock[EVENTS] = IDLE, -1.0, np.inf, -np.inf
    lanes.runs[ENDED] += 1


@inline
def _start_run(job: Job, lane: int) -> None:
    """It is due at once, and then begins its first stretch."""
    rates, schedule, records, lanes = job
    run, size, clock = lanes.runs[STARTED], len(lanes.counts), lanes.clocks[:, lane]
    lanes.runs[lane], lanes.runs[STARTED], draw = run, run + 1, records.draws[run]
    clock[TIME], clock[EVENTS], clock[END], clock[PAUSE] = 0.0, 0.0, -1.0, -1.0
    seed(lanes.generators, lane, schedule.key, records.numbers[run])
    forcing.begin(schedule.calendar, lanes.diary, lane, records.numbers[run])
    for i in range(size):
        lanes.counts[i, lane] = lanes.lowest[i, lane] = schedule.start[i]
        lanes.inflow[i, lane] = rates.immigration[i]
        for j in range(size):
            lanes.harm[i * size + j, lane] = rates.harm[draw, i, j]
            if len(lanes.benefit):
                lanes.benefit[i * size + j, lane] = rates.benefit[draw, i, j]

"""Leaping runs, by the loop of `gause.engines.leap`, which here passes over no fast species.

With patches, each step is a Strang splitting: half of its migration, then each patch by itself,
and then the other half. Its error is of second order, like that of the leaps.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from gause.compiler.jit import allocating, inline, kernel
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines import leap
from gause.engines.forced.driver import Trip, drive
from gause.engines.forced.migration import MOST_JUMPS, migrate
from gause.engines.forced.state import (
    EVENTS,
    TIME,
    WORK,
    WORK_PER_CALL,
    World,
    in_region,
    note,
    population,
)
from gause.engines.leaping import clock, minima
from gause.engines.leaping.state import Plan, Rates, Scratch, State, scratch, set_rates
from gause.engines.stops import BUDGET, DIVERGED, FINISHED, LOST, PAUSED


class Work(NamedTuple):
    """`rates` and `state` are those of one patch at a time."""

    rates: Rates
    state: State
    scratch: Scratch
    reach: float
    totals: Floats  # of each species in the region, before a step
    turnover: Floats  # their births and deaths in unit time
    space: Floats
    no_times: Floats


def prepare(community: Community, world: World, tolerance: float) -> Work:
    size, kept = community.size, community.size * world.limits.keep_lowest
    return Work(
        Rates(*map(np.copy, leap.rates_of(community))),
        State(
            np.zeros(size, np.int64), np.zeros(size), np.zeros((0, size), np.int64), np.zeros(kept)
        ),
        scratch(size),
        leap.reach_of(tolerance),
        totals=np.zeros(size),
        turnover=np.zeros(size),
        space=np.zeros((3, len(world.ledger.counts))),
        no_times=np.zeros(0),
    )


@kernel
def run(work: Work, trip: Trip, rng: Generator) -> int:
    return drive(_advance, work, trip, rng)


@allocating
def _advance(work: Work, world: World, end: float, rng: Generator) -> int:
    ledger, limits, status = world.ledger, world.limits, PAUSED
    patches, size = ledger.counts.shape
    if patches == 1:
        plan = Plan(end, work.reach, limits.max_population, limits.max_events, limits.stop_at_loss)
        status, ledger.clock[TIME] = _within(work, world, 0, plan, _steps_per_call(size), rng)
        ledger.clock[WORK] += WORK_PER_CALL / 64
        return status
    while status == PAUSED and ledger.clock[WORK] <= WORK_PER_CALL:
        status = _step(work, world, end, rng)
        ledger.clock[WORK] += patches * (2000 + size * (size + 300))
    return status


@inline
def _steps_per_call(size: int) -> int:
    return 1 + 10**6 // (size * (size + 100) + 200)


@inline
def _step(work: Work, world: World, end: float, rng: Generator) -> int:
    ledger, limits, start = world.ledger, world.limits, world.ledger.clock[TIME]
    stop = min(end, max(start + _longest_step(work, world), np.nextafter(start, np.inf)))
    span, plan = stop - start, Plan(stop, work.reach, limits.max_population, np.inf, False)
    migrate(world, work.space, span / 2, start + span / 4)
    for patch in range(len(ledger.counts)):
        if _within(work, world, patch, plan, 2**62, rng)[0] == DIVERGED:
            return DIVERGED
    migrate(world, work.space, span / 2, stop - span / 4)
    ledger.clock[TIME], lost = stop, False
    for i in range(len(work.totals)):
        before, least = work.totals[i], in_region(ledger, i)
        if limits.keep_lowest and least > 0:
            least = max(minima.bridge(before, least, work.turnover[i] * span, rng), 1.0)
        lost |= note(ledger, -1, i, before, least, start + span / 2)
    if lost and limits.stop_at_loss:
        ledger.clock[TIME] = start + span / 2
        return LOST
    if population(ledger) > limits.max_population:
        return DIVERGED
    if stop == end:
        return FINISHED
    return BUDGET if ledger.clock[EVENTS] >= limits.max_events else PAUSED


@inline
def _longest_step(work: Work, world: World) -> float:
    """It also fills in `totals` and `turnover`.

    Splitting errs by about h² ρ (ρ + m) / 12 of the effect of migration, where m is its rate and ρ
    the fastest at which an individual gives birth or dies.
    """
    ledger, rates, fastest, moving = world.ledger, work.scratch, 0.0, 0.0
    for i in range(len(work.totals)):
        work.totals[i], work.turnover[i] = in_region(ledger, i), 0.0
    for patch in range(len(ledger.counts)):
        _load(work, world, patch)
        set_rates(work.rates, rates)
        for i in range(len(work.totals)):
            if work.totals[i] > 0 or work.rates.immigration[i] > 0:
                own = rates.births[i] + rates.deaths[i]
                fastest, moving = max(fastest, own), max(moving, world.routes.migration[i])
                work.turnover[i] += work.rates.immigration[i] + own * ledger.counts[patch, i]
    return min(work.reach / (2 * math.sqrt(fastest * (fastest + moving))), MOST_JUMPS / moving)


@inline
def _load(work: Work, world: World, patch: int) -> None:
    habitats, ledger, rates, state = world.habitats, world.ledger, work.rates, work.state
    size = habitats.sizes[patch]
    for i in range(len(state.counts)):
        rates.immigration[i] = habitats.immigration[i] * size
        rates.birth[i], rates.death[i] = ledger.birth[patch, i], ledger.death[patch, i]
        state.counts[i], work.scratch.point[i] = ledger.counts[patch, i], ledger.counts[patch, i]
        state.extinction_times[i] = ledger.losses[patch, i]
        for j in range(len(state.counts)):
            benefit, harm = habitats.benefit[i, j] / size, habitats.harm[i, j] / size
            rates.benefit[i, j], rates.harm[i, j] = benefit, harm
            rates.net[i, j], rates.strength[i, j] = benefit - harm, benefit + harm
    for i in range(len(state.lowest)):
        state.lowest[i] = ledger.lowest[patch, i]


@allocating
def _within(
    work: Work, world: World, patch: int, plan: Plan, steps: int, rng: Generator
) -> tuple[int, float]:
    """Leap in one patch from the present time. Returns the status and the time reached."""
    ledger, state = world.ledger, work.state
    _load(work, world, patch)
    progress = PAUSED, ledger.clock[TIME], ledger.clock[EVENTS], 0
    status, time, ledger.clock[EVENTS], _ = clock.advance(
        work.rates, state, work.scratch, plan, work.no_times, progress, steps, rng
    )
    for i in range(len(state.counts)):
        ledger.counts[patch, i], ledger.losses[patch, i] = (
            state.counts[i],
            state.extinction_times[i],
        )
    for i in range(len(state.lowest)):
        ledger.lowest[patch, i] = state.lowest[i]
    return status, time

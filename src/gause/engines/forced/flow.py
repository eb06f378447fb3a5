"""The ODE of all patches, in individuals, by explicit Dormand–Prince steps.

What is zero and has no inflow stays zero. What is not never falls below `LEAST`, so it can recover.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from gause.compiler.jit import inline, kernel, routine, template
from gause.core.checks import Floats
from gause.engines import runge_kutta
from gause.engines.forced.driver import Trip, drive
from gause.engines.forced.state import TIME, WORK, WORK_PER_CALL, World, in_region, population
from gause.engines.forced.system import NOWHERE
from gause.engines.stops import DIVERGED, FAILED, FINISHED, PAUSED

LEAST = 1e-250
_TOLERANCE = 1e-10
_TRACE = (
    1e-9  # of a species that migrates: a population below this share needs no relative accuracy
)


class Work(NamedTuple):
    """The arrays by population are flat. `state` shares its memory with the ledger's counts."""

    state: Floats
    end: Floats
    stages: Floats
    net: Floats  # benefit − harm
    step: Floats  # the length of the next, as one number
    integral: Floats  # of each population over time
    highest: Floats


def prepare(world: World) -> Work:
    state, net = world.ledger.counts.ravel(), world.habitats.benefit - world.habitats.harm
    stages = np.zeros((runge_kutta.STAGES, len(state)))
    return Work(state, state.copy(), stages, net, np.array([np.inf]), 0 * state, state.copy())


@kernel
def run(work: Work, trip: Trip, rng: Generator) -> int:
    return drive(_advance, work, trip, rng)


@template
def _advance(work: Work, world: World, end: float, _rng: Generator) -> int:
    clock, model = world.ledger.clock, (work.net, world)
    cost = 6 * work.state.size * (len(work.net) + 20) + 6 * len(world.routes.ends) * len(work.net)
    _slope(model, work.state, work.stages, 0)
    while population(world.ledger) <= world.limits.max_population:
        if clock[TIME] >= end or clock[WORK] > WORK_PER_CALL:
            return FINISHED if clock[TIME] >= end else PAUSED
        last = work.step[0] >= end - clock[TIME]
        length = end - clock[TIME] if last else work.step[0]
        runge_kutta.try_step(_slope, model, work.state, length, work.stages, work.end)
        error, clock[WORK] = _error(work, world, length), clock[WORK] + cost
        if not (last and error <= 1):  # a step that was cut short says nothing of the next
            work.step[0] = runge_kutta.next_step(length, error)
        if not work.step[0] > 0:
            return FAILED
        if error <= 1:
            _move(work, world, length)
            clock[TIME] = end if last else clock[TIME] + length
    return DIVERGED


@template
def _slope(model: tuple[Floats, World], state: Floats, stages: Floats, row: int) -> None:
    _derivative(model[0], model[1], state, stages[row])


@routine
def _derivative(net: Floats, world: World, state: Floats, slope: Floats) -> None:
    habitats, ledger, size = world.habitats, world.ledger, len(net)
    for patch in range(len(ledger.counts)):
        own, rates = (
            state[patch * size : (patch + 1) * size],
            slope[patch * size : (patch + 1) * size],
        )
        for i in range(size):
            rates[i] = ledger.birth[patch, i] - ledger.death[patch, i]
        for j in range(size):
            weight = own[j] / habitats.sizes[patch]
            for i in range(size):
                rates[i] += net[j, i] * weight
        for i in range(size):
            rates[i] = habitats.immigration[i] * habitats.sizes[patch] + own[i] * rates[i]
    for i in range(size):
        if world.routes.migration[i] > 0:
            _add_migration(world, state[i::size], world.routes.migration[i], slope[i::size])


@inline
def _add_migration(world: World, counts: Floats, rate: float, slope: Floats) -> None:
    routes, total = world.routes, np.sum(counts)
    for source in range(len(counts)):
        leavers, passed = rate * routes.leaving[source] * counts[source], 0.0
        slope[source] -= leavers
        if routes.alike:
            slope[source] += rate * (total - counts[source]) / max(len(counts) - 1, 1)
            continue
        for link in range(routes.firsts[source], routes.firsts[source + 1]):
            if routes.targets[link] != NOWHERE:
                slope[routes.targets[link]] += leavers * (routes.ends[link] - passed)
            passed = routes.ends[link]


@inline
def _error(work: Work, world: World, length: float) -> float:
    """Relative, in units of the tolerance; NaN if the step failed."""
    size, worst = len(work.net), 0.0
    for i in range(size):
        floor = LEAST + (_TRACE * in_region(world.ledger, i) if world.routes.migration[i] else 0.0)
        for k in range(i, len(work.state), size):
            scale = floor + max(work.state[k], abs(work.end[k]))
            error = runge_kutta.local_error(work.stages, k, length) / (_TOLERANCE * scale)
            if not error + scale < np.inf:
                return np.nan
            worst = max(worst, error)
    return worst


@inline
def _move(work: Work, world: World, length: float) -> None:
    """Take the step. The integral is that of the cubic through its ends."""
    stages, lowest, size = work.stages, world.ledger.lowest, len(work.net)
    for k in range(len(work.state)):
        before, bend = work.state[k], stages[0, k] - stages[runge_kutta.STAGES - 1, k]
        work.state[k] = after = max(work.end[k], LEAST if before > 0 else 0.0)
        work.integral[k] += length * ((before + after) / 2 + length * bend / 12)
        work.highest[k] = max(work.highest[k], before, after)
        lowest[k // size, k % size] = min(lowest[k // size, k % size], after)
        stages[0, k] = stages[runge_kutta.STAGES - 1, k]

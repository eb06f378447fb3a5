"""Integrating many invasions at once, one in each SIMD lane.

Each lane takes the steps that `integration.integrate` would, and when its invasion is over it takes
the next that needs integrating. Arrays of entries × lanes are flat.
"""

from typing import NamedTuple

import numpy as np

from gause.compiler.jit import inline, kernel, routine
from gause.compiler.vectors import LANES, larger, load, spread, store, zeros
from gause.core.checks import Floats, Ints
from gause.engines import runge_kutta
from gause.engines.runge_kutta import STAGES, interpolate, next_step
from gause.models.foodweb import rules
from gause.models.foodweb.integration import MAX_STEPS, TOLERANCE, crossing
from gause.models.foodweb.levels import SLACK, Indices, weakest

_FREE = -1
_WEIGHTS, _ERROR_WEIGHTS = runge_kutta.WEIGHTS, runge_kutta.ERROR_WEIGHTS


class Lanes(NamedTuple):
    residents: Floats  # the species on each level, without a lower invader
    invaded: Floats  # 1 on that invader's level, and otherwise 0
    state: Floats
    end: Floats
    stages: Floats
    squares: Floats  # the sum of each lane's squared errors
    steps: Floats  # the length of each lane's next
    tries: Ints
    doomed: Ints
    invaders: Ints
    jobs: Ints  # the row of the outcomes that each lane works on


def lanes_for(space: rules.Workspace) -> Lanes:
    residents, invaded, state, end = zeros(4, len(space.state))
    squares, steps = zeros(2, 1)
    tries, doomed, invaders = np.zeros((3, LANES), np.int64)
    stages, jobs = zeros(STAGES, len(space.state)), np.full(LANES, _FREE)
    return Lanes(
        residents, invaded, state, end, stages, squares, steps, tries, doomed, invaders, jobs
    )


@kernel
def resolve_all(
    space: rules.Workspace, lanes: Lanes, communities: Indices, outcomes: Indices, extinctions: bool
) -> None:
    """`rules.resolve_all` for the numerical method."""
    waiting, jobs, busy = 0, len(communities) * communities.shape[1], 1
    while busy:
        busy = 0
        for lane in range(LANES):
            job = lanes.jobs[lane]
            if job != _FREE and not _judge_step(space, lanes, lane):
                busy += 1
                continue
            # Go on with this invasion, or with new ones, until one needs the lane.
            doomed = 0
            while not doomed and (job != _FREE or waiting < jobs):
                if job == _FREE:
                    job, waiting = waiting, waiting + 1
                    level = rules.take_job(space, communities, job)
                    unsettled = level > 0 and rules.begin(space, level, extinctions)
                else:
                    unsettled = True
                doomed = rules.until_integration(space) if unsettled else 0
                if not doomed:
                    rules.keep_outcome(space, outcomes, job)
                    job = _FREE
            lanes.jobs[lane] = job
            if doomed:
                _enter(space, lanes, lane, doomed)
                busy += 1
        if busy:
            _try_steps(space, lanes)


@inline
def _enter(space: rules.Workspace, lanes: Lanes, lane: int, doomed: int) -> None:
    """Start a lane from the invasion in `space`, whose slopes are up to date."""
    web = space.web
    for i in range(len(space.state)):
        k, invaded = i * LANES + lane, i > 0 and i == web.invader[0]
        lanes.residents[k], lanes.invaded[k] = web.occupancy[i] - invaded, invaded
        lanes.end[k], lanes.stages[STAGES - 1, k] = space.state[i], space.slopes[0, i]
    lanes.doomed[lane], lanes.invaders[lane] = doomed, web.invader[0]
    lanes.steps[lane], lanes.tries[lane] = 0.1 / web.rates.resource, 0


@routine
def _try_steps(space: rules.Workspace, lanes: Lanes) -> None:
    """Step on from the `end` of the last step. A free lane stays where it is."""
    state, end, stages, entries = lanes.state, lanes.end, lanes.stages, len(space.state)
    for i in range(entries):
        store(state, i, load(end, i))
        store(stages, i, load(stages, (STAGES - 1) * entries + i))
    steps = load(lanes.steps, 0)
    for row in range(1, STAGES):
        for i in range(entries):
            change = spread(_WEIGHTS[row - 1, 0]) * load(stages, i)
            for earlier in range(1, row):
                weight = spread(_WEIGHTS[row - 1, earlier])
                change = change + weight * load(stages, earlier * entries + i)
            store(end, i, load(state, i) + steps * change)
        _slopes(space, lanes, row * entries)
    least, squares = spread(1e-30 * space.web.rates.threshold), spread(0.0)
    for i in range(entries):
        gap = spread(0.0)
        for row in range(STAGES):
            gap = gap + spread(_ERROR_WEIGHTS[row]) * load(stages, row * entries + i)
        size = larger(
            larger(load(state, i), least), larger(load(end, i), spread(0.0) - load(end, i))
        )
        error = steps * gap / (spread(TOLERANCE) * size)
        squares = squares + error * error
    store(lanes.squares, 0, squares)


@inline
def _slopes(space: rules.Workspace, lanes: Lanes, first: int) -> None:
    """`levels.slope` at `end`, into the vectors of `stages` from `first` on."""
    rates, last, end = space.web.rates, len(space.state) - 1, lanes.end
    gain, damage, overlap = spread(rates.gain), spread(rates.damage), spread(rates.overlap)
    own, invader, felt = spread(1 - rates.overlap), load(end, last), spread(0.0)
    below = load(end, 0)
    here = load(lanes.residents, 1) * load(end, 1) + load(lanes.invaded, 1) * invader
    store(lanes.stages, first, below * (spread(rates.resource) - below - damage * here))
    for level in range(1, last):
        above = load(lanes.residents, level + 1) * load(end, level + 1)
        above = above + load(lanes.invaded, level + 1) * invader
        shared = gain * below - overlap * here - damage * above - spread(rates.mortality)
        store(lanes.stages, first + level, load(end, level) * (shared - own * load(end, level)))
        felt = felt + load(lanes.invaded, level) * shared
        below, here = here, above
    store(lanes.stages, first + last, invader * (felt - own * invader))


@inline
def _judge_step(space: rules.Workspace, lanes: Lanes, lane: int) -> bool:
    """Returns whether a species was lost, and if so leaves the invasion in `space` without it."""
    state, end, stages, web = lanes.state, lanes.end, lanes.stages, space.web
    entries, step, doomed = len(space.state), lanes.steps[lane], lanes.doomed[lane]
    error, floor = np.sqrt(lanes.squares[lane] / entries), web.rates.threshold * (1 - SLACK)
    fallen, share = 0, 1.0
    if error <= 1:
        for level in range(1, entries - 1):
            k = (entries - 1 if level == lanes.invaders[lane] else level) * LANES + lane
            if doomed >> level & (end[k] < floor):
                when = crossing(state, end, stages, k, step, floor)
                if when <= share:
                    fallen, share = level, when
    else:
        for k in range(lane, len(state), LANES):
            end[k], stages[STAGES - 1, k] = state[k], stages[0, k]
    lanes.tries[lane] += 1
    if not fallen and lanes.tries[lane] < MAX_STEPS:
        lanes.steps[lane] = next_step(step, error)
        return False
    web.invader[0], lanes.steps[lane] = lanes.invaders[lane], 0.0
    for i in range(entries):
        k = i * LANES + lane
        web.occupancy[i] = int(lanes.residents[k] + lanes.invaded[k])
        space.state[i] = interpolate(state, end, stages, k, step, share) if fallen else end[k]
    if fallen:
        space.state[weakest(web, space.state, fallen)] = web.rates.threshold
    rules.remove(web, space.state, fallen or rules.highest(doomed))
    return True

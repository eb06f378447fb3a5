"""Exact runs in one habitat, by the sampler of `gause.engines.thinning.pairs`.

Fitting its bounds costs the square of the species, so they outlast a change wherever they still
hold. Where periods are short, the growth rates' bounds leave room for the environment.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from gause.compiler.jit import inline, kernel, routine, template
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.forced.driver import Trip, drive
from gause.engines.forced.state import EVENTS, TIME, WORK, World
from gause.engines.stops import FINISHED, PAUSED, SILENT
from gause.engines.thinning import bits, clock, pairs
from gause.engines.thinning.state import Batch, Plan, State, leaves_none_undecided

# Entries of `Work.fit`: the rate of trials, the cost of a fit and the trials since, in trials;
# whether the next call may keep the bounds; and whether a new fit leaves room.
_RATE, _COST, _AGE, _KEEP, _ROOMY, _FIT_SIZE = range(6)
_ROOM = 3.5  # standard deviations
_LIFE = 32  # times their cost, after which bounds are no longer kept


class Work(NamedTuple):
    sampler: pairs.Sampler
    channels: pairs.Channels
    growing: Ints  # 2 × species: the channels of each one's own births, and of its deaths
    places: Ints  # the same among those that the sampler has kept, or 0
    rates: Floats  # theirs at present
    roomy: Floats  # theirs in all but the rarest periods
    fit: Floats
    state: State
    no_times: Floats


def prepare(community: Community, world: World, sd: Floats, rng: Generator) -> Work:
    """`sd` is that of the environment."""
    size, (channels, growing) = community.size, _channels(community)
    sampler, (generators, words) = pairs.sampler(channels, size), bits.seeded(rng)
    sampler.rare[:-1] = immigrates = community.immigration > 0
    state = State(
        counts=np.ones(size + 1, np.int64),
        bits=generators,
        words=words,
        immigrates=immigrates,
        extinction_times=world.ledger.losses[0],
        floor=np.ones(size, np.int64),
        moments=np.zeros((size, 2)),
        integrals=np.zeros((size, 2)),
        samples=np.zeros((0, size), np.int64),
    )
    growth = world.habitats.growth[0] * [[1], [-1]]
    roomy = (world.habitats.turnover + np.maximum(growth + _ROOM * sd, 0)) * (sd > 0)
    spaces = 0 * growing, 0 * roomy, roomy, np.zeros(_FIT_SIZE)
    return Work(sampler, channels, growing, *spaces, state, np.zeros(0))


@kernel
def run(work: Work, trip: Trip, rng: Generator) -> int:
    return drive(_advance, work, trip, rng)


@lru_cache(maxsize=2)  # replicates share these
def _channels(community: Community) -> tuple[pairs.Channels, Ints]:
    """With both channels of every growth rate, since forces may turn its sign."""
    others = {key: getattr(community, key) for key in ("immigration", "benefit", "harm")}
    channels = pairs.channels(Community(community.size, birth=1, death=1, **others))
    left, right = channels.wiring["left"], channels.wiring["right"]
    return channels, np.flatnonzero((left < right) & (right == community.size)).reshape(2, -1)


@template
def _advance(work: Work, world: World, end: float, rng: Generator) -> int:
    ledger, limits, state = world.ledger, world.limits, work.state
    _load(work, world, end - ledger.clock[TIME])
    start, events = ledger.clock[TIME], int(ledger.clock[EVENTS])
    most = int(limits.max_population), int(limits.max_events)
    plan = Plan(start, end, end, False, 1.0, np.inf, most[0], most[1], limits.stop_at_loss)
    leg = state, plan, work.no_times, (PAUSED, start, events, 0)
    status, time, reached, _ = clock.advance(
        _set_bounds, _run_batch, leaves_none_undecided, work, leg, rng
    )
    for i in range(len(state.floor)):
        ledger.counts[0, i] = state.counts[i]
        ledger.lowest[0, i] = min(ledger.lowest[0, i], state.floor[i])
    ledger.clock[TIME], ledger.clock[EVENTS] = end if status == SILENT else time, reached
    ledger.clock[WORK] += 5 * (reached - events) + 4 * work.fit[_COST]
    return FINISHED if status == SILENT else status


@inline
def _load(work: Work, world: World, span: float) -> None:
    """Take the counts and the rates of a new stretch, and judge the bounds."""
    sampler, ledger, state, fit = work.sampler, world.ledger, work.state, work.fit
    holds, idle = fit[_AGE] < _LIFE * fit[_COST], 0.0
    for i in range(len(state.floor)):
        state.counts[i] = count = int(ledger.counts[0, i])
        least = max(int(ledger.lowest[0, i]), 1) if world.limits.keep_lowest else 1
        state.floor[i] = least if ledger.losses[0, i] == np.inf else 0
        work.rates[0, i], work.rates[1, i] = ledger.birth[0, i], ledger.death[0, i]
        holds &= count <= sampler.ceiling[i]
        for side in range(2):
            place, rate = work.places[side, i], work.rates[side, i]
            holds &= place == 0 or rate <= sampler.coefficients[place]
            idle += span * count * max(work.roomy[side, i] - rate, 0.0)
    fit[_KEEP], fit[_ROOMY] = holds and fit[_RATE] * span < _LIFE * fit[_COST], idle < fit[_COST]


@routine
def _set_bounds(work: Work, state: State, early: float, late: float) -> tuple[float, int]:
    sampler, fit = work.sampler, work.fit
    if not fit[_KEEP]:
        _restore_channels(work)
        fit[_RATE], fit[_COST] = pairs.set_bounds(sampler, state, early, late)
        fit[_AGE] = 0
        _find_places(work)
    fit[_KEEP] = False
    for side in range(2):
        for i in range(len(state.floor)):
            place = work.places[side, i]
            if place and sampler.coefficients[place] > 0:
                weight = sampler.weights[place] * work.rates[side, i] / sampler.coefficients[place]
                if sampler.sizes[2]:
                    sampler.wiring[place].weight = weight
                else:
                    sampler.wiring[place].whole_weight = int(weight + 0.5)
    return fit[_RATE], int(fit[_COST])


@inline
def _run_batch(work: Work, state: State, trials: int, averaging: bool) -> Batch:
    batch = pairs.run_batch(work.sampler, state, trials, averaging)
    work.fit[_AGE] += batch.tried
    return batch


@inline
def _restore_channels(work: Work) -> None:
    """The sampler drops those of a lost species, which an event may have brought back."""
    sampler, channels = work.sampler, work.channels
    if sampler.sizes[0] < len(channels.wiring):
        sampler.sizes[0] = len(channels.wiring)
        for k in range(len(channels.wiring)):
            sampler.wiring[k], sampler.coefficients[k] = (
                channels.wiring[k],
                channels.coefficients[k],
            )
    for i in range(work.rates.shape[1]):
        sampler.ceiling[i] = 1
        for side in range(2):
            bound = max(work.rates[side, i], work.roomy[side, i] * work.fit[_ROOMY])
            sampler.coefficients[work.growing[side, i]] = bound


@inline
def _find_places(work: Work) -> None:
    size, whole = work.rates.shape[1], work.sampler.sizes[0] == len(work.channels.wiring)
    for i in range(size):
        for side in range(2):
            work.places[side, i] = work.growing[side, i] * whole
    for k in range(0 if whole else work.sampler.sizes[0]):
        term = work.sampler.wiring[k]
        if term.left < size == term.right:
            work.places[term.dies, term.left] = k

"""Exact runs in one habitat, by the sampler of `gause.engines.thinning.pairs`."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from gause.compiler.jit import inline, kernel, template
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.forced.driver import Trip, drive
from gause.engines.forced.state import EVENTS, TIME, WORK, World
from gause.engines.stops import FINISHED, PAUSED, SILENT
from gause.engines.thinning import bits, clock, pairs
from gause.engines.thinning.state import Plan, State


class Work(NamedTuple):
    sampler: pairs.Sampler
    channels: pairs.Channels
    growing: Ints  # the channels of each species' own births, and of its deaths
    state: State
    no_times: Floats


def prepare(community: Community, world: World, rng: Generator) -> Work:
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
    return Work(sampler, channels, growing, state, np.zeros(0))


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
    _load(work, world)
    start, events = ledger.clock[TIME], int(ledger.clock[EVENTS])
    most = int(limits.max_population), int(limits.max_events)
    plan = Plan(start, end, end, False, 1.0, np.inf, most[0], most[1], limits.stop_at_loss)
    leg = state, plan, work.no_times, (PAUSED, start, events, 0)
    status, time, reached, _ = clock.advance_pairs(work.sampler, leg, rng)
    for i in range(len(state.floor)):
        ledger.counts[0, i] = state.counts[i]
        ledger.lowest[0, i] = min(ledger.lowest[0, i], state.floor[i])
    ledger.clock[TIME], ledger.clock[EVENTS] = end if status == SILENT else time, reached
    ledger.clock[WORK] += 5 * (reached - events) + 10 * len(work.channels.wiring)
    return FINISHED if status == SILENT else status


@inline
def _load(work: Work, world: World) -> None:
    """The sampler drops the channels of a lost species, which an event may have brought back."""
    sampler, channels, ledger, state = work.sampler, work.channels, world.ledger, work.state
    if sampler.sizes[0] < len(channels.wiring):
        sampler.sizes[0] = len(channels.wiring)
        for k in range(len(channels.wiring)):
            sampler.wiring[k], sampler.coefficients[k] = (
                channels.wiring[k],
                channels.coefficients[k],
            )
    for i in range(len(state.floor)):
        sampler.coefficients[work.growing[0, i]] = ledger.birth[0, i]
        sampler.coefficients[work.growing[1, i]] = ledger.death[0, i]
        sampler.ceiling[i], state.counts[i] = 1, int(ledger.counts[0, i])
        least = max(int(ledger.lowest[0, i]), 1) if world.limits.keep_lowest else 1
        state.floor[i] = least if ledger.losses[0, i] == np.inf else 0

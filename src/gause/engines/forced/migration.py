"""Where all migrants are after some time in which nobody is born or dies, by its exact law."""

import math

from gause.compiler.jit import inline, routine
from gause.core.checks import Floats
from gause.engines.direct.variates import binomial
from gause.engines.forced.state import EVENTS, World, note
from gause.engines.forced.system import NOWHERE

MOST_JUMPS = 8.0  # the mean number that an individual may make in one call


@routine
def migrate(world: World, space: Floats, span: float, time: float) -> None:
    """`space` is three rows by patch. A patch that is emptied has its loss at `time`."""
    ledger, settled = world.ledger, space[0]
    for i in range(ledger.counts.shape[1]):
        jumps = world.routes.migration[i] * span
        if jumps == 0:
            continue
        if world.routes.alike:
            _mix(world, i, jumps, settled)
        else:
            _follow_links(world, i, jumps, space)
        for patch in range(len(settled)):
            before, ledger.counts[patch, i] = ledger.counts[patch, i], settled[patch]
            note(ledger, patch, i, before, settled[patch], time)
            ledger.clock[EVENTS] += before * jumps * world.routes.leaving[patch]


@inline
def _mix(world: World, species: int, jumps: float, settled: Floats) -> None:
    """Going to any other patch is going a little more often to any patch at all."""
    ledger, count, pool = world.ledger, len(settled), 0.0
    chance = -math.expm1(-jumps * count / (count - 1))
    for patch in range(count):
        leavers = binomial(ledger.generators, 0, ledger.counts[patch, species], chance)
        settled[patch], pool = ledger.counts[patch, species] - leavers, pool + leavers
    for patch in range(count):
        arrivals = binomial(ledger.generators, 0, pool, 1 / (count - patch))
        settled[patch], pool = settled[patch] + arrivals, pool - arrivals


@inline
def _follow_links(world: World, species: int, jumps: float, space: Floats) -> None:
    """By uniformisation: each individual makes a Poisson number of jumps, one in each round."""
    ledger, settled, moving, arriving = world.ledger, space[0], space[1], space[2]
    for patch in range(len(settled)):
        settled[patch], arriving[patch] = 0.0, ledger.counts[patch, species]
    made, busy = 0, True
    while busy:
        chance, busy = _chance_of_another(jumps, made), False
        for patch in range(len(settled)):
            moving[patch] = binomial(ledger.generators, 0, arriving[patch], chance)
            settled[patch], arriving[patch] = settled[patch] + arriving[patch] - moving[patch], 0.0
        for patch in range(len(settled)):
            if moving[patch] > 0:
                _jump(world, patch, moving[patch], arriving)
                busy = True
        made += 1


@inline
def _chance_of_another(mean: float, made: int) -> float:
    """P(N > made | N ≥ made) for a Poisson count N, by a series in which nothing cancels."""
    term, further, k = mean / (made + 1), 0.0, made + 1
    while term > 1e-17 * further:
        further, k = further + term, k + 1
        term *= mean / k
    return further / (1 + further)


@inline
def _jump(world: World, source: int, movers: float, arriving: Floats) -> None:
    """A multinomial draw, as one binomial after another."""
    routes, generators, passed = world.routes, world.ledger.generators, 0.0
    leavers = binomial(generators, 0, movers, routes.leaving[source])
    arriving[source] += movers - leavers
    for link in range(routes.firsts[source], routes.firsts[source + 1]):
        if leavers == 0:
            break
        taken = binomial(generators, 0, leavers, (routes.ends[link] - passed) / (1 - passed))
        leavers, passed = leavers - taken, routes.ends[link]
        if routes.targets[link] != NOWHERE:
            arriving[routes.targets[link]] += taken

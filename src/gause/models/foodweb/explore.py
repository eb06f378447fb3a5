"""Breadth-first search of the communities that invasions can lead to."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from gause.compiler.jit import inline, kernel
from gause.core.checks import Floats, Ints
from gause.core.interrupts import checkpoint
from gause.core.seeds import stream
from gause.models.foodweb import lanes, rules
from gause.models.foodweb.invasion import occupancy_of, viable_levels
from gause.models.foodweb.levels import Indices, top_level
from gause.models.foodweb.symmetric import FoodWeb

_NODES_PER_CALL = 1024
_PATIENCE = 2048  # invasions without a new greatest richness, after which a walk has arrived


class _Nodes(NamedTuple):
    occupancy: Indices  # communities × levels, from level 1
    outcomes: Indices  # the community after an invasion of each level; −1 above the top's top
    table: Indices  # a hash table of the rows of `occupancy`, with linear probing


def closure(
    web: FoodWeb,
    start: Sequence[int],
    method: rules.Method,
    max_size: int,
    extinctions: bool = True,
) -> tuple[Indices, Indices] | None:
    """`occupancy` and `outcomes` of all that `start` leads to, or None if more than `max_size`."""
    width = web.max_levels() + 1
    invade_all = _invasions(web, method, extinctions)
    first = viable_levels(web, start, width + 2)[None, 1:-1].astype(np.int32)
    nodes, done, found = _Nodes(first, np.zeros_like(first), np.empty(0, np.int32)), 0, 1
    while done < found <= max_size:
        checkpoint()
        stop = min(found, done + _NODES_PER_CALL)
        if (needed := found + (stop - done) * width) > len(nodes.occupancy):
            nodes = _grown(nodes, found, max(2 * needed, _NODES_PER_CALL))
        done, found = stop, _link(nodes, invade_all(nodes.occupancy[done:stop]), done, found)
    return (nodes.occupancy[:found], nodes.outcomes[:found]) if found <= max_size else None


def walk(web: FoodWeb, method: rules.Method) -> tuple[int, ...]:
    """A community near the end state, reached by one random assembly from the empty community.

    Whatever it leads to can therefore really be assembled, unlike the paper's seed, whose number
    of levels must be known beforehand. The path changes only how much is then left to explore.
    """
    space, rng = rules.workspace(web.rates, web.max_levels() + 3), stream(0, "walk")
    invade_all, levels = _invasions(web, method, True), space.web.occupancy
    known: dict[bytes, Indices] = {}  # a walk that has arrived meets the same communities again
    levels[0], record = 1, 0
    while True:
        draws, taken, richest = rng.random(_PATIENCE), 0, 0
        while taken < _PATIENCE:
            checkpoint()
            taken, level, richest = _walk(space, method is None, draws, taken, richest)
            if level:
                if (key := levels.tobytes()) not in known:
                    known[key] = invade_all(levels[None, 1:-1].astype(np.int32))
                levels[1:-1] = known[key][level - 1]
                richest = max(richest, sum(levels.tolist()))
        if richest <= record:
            return occupancy_of(levels[1:])
        record = richest


def _invasions(
    web: FoodWeb, method: rules.Method, extinctions: bool
) -> Callable[[Indices], Indices]:
    """A function from communities to what invading each of their levels leaves, row by row."""
    space = rules.workspace(web.rates, web.max_levels() + 3)
    side_by_side = lanes.lanes_for(space)

    def invade_all(communities: Indices) -> Indices:
        outcomes = np.empty((communities.size, communities.shape[1]), np.int32)
        if method is None or not extinctions:
            lanes.resolve_all(space, side_by_side, communities, outcomes, extinctions)
        else:
            rules.resolve_all(space, method, communities, outcomes)
        return outcomes

    return invade_all


def _grown(nodes: _Nodes, found: int, capacity: int) -> _Nodes:
    occupancy = np.empty((capacity, nodes.occupancy.shape[1]), np.int32)
    outcomes = np.empty_like(occupancy)
    occupancy[:found], outcomes[:found] = nodes.occupancy[:found], nodes.outcomes[:found]
    grown = _Nodes(occupancy, outcomes, np.full(2 ** (capacity.bit_length() + 1), -1, np.int32))
    _index(grown, found)
    return grown


@kernel
def _link(nodes: _Nodes, outcomes: Indices, first: int, found: int) -> int:
    """Number the `outcomes` of the communities from `first` on. Returns how many are now known."""
    width = outcomes.shape[1]
    for node in range(first, first + len(outcomes) // width):
        for below in range(width):
            job, changes = (node - first) * width + below, 0
            for k in range(width):
                nodes.occupancy[found, k] = outcomes[job, k]
                changes |= outcomes[job, k] ^ nodes.occupancy[node, k]
            if below and not nodes.occupancy[node, below - 1]:
                nodes.outcomes[node, below] = -1
            else:
                outcome = _find_or_add(nodes, found) if changes else node
                nodes.outcomes[node, below] = outcome
                found += outcome == found
    return found


@kernel
def _walk(
    space: rules.Workspace, numerical: bool, draws: Floats, taken: int, richest: int
) -> tuple[int, int, int]:
    """Invade until the draws run out, or an invasion needs its course, which is left undone.

    Returns the draws then taken, that invasion's level or 0, and the greatest richness.
    """
    levels: Ints = space.web.occupancy
    before = np.empty(len(levels), np.int64)
    for turn in range(taken, len(draws)):
        for k in range(len(levels)):
            before[k] = levels[k]
        level, richness = 1 + int(draws[turn] * (top_level(levels) + 1)), 0
        unsettled = rules.begin(space, level, True)
        if unsettled and (not numerical or rules.until_integration(space)):
            for k in range(len(levels)):
                levels[k] = before[k]
            return turn + 1, level, richest
        for size in levels:
            richness += size
        richest = max(richest, richness)
    return len(draws), 0, richest


@kernel
def _index(nodes: _Nodes, found: int) -> None:
    for node in range(found):
        _find_or_add(nodes, node)


@inline
def _find_or_add(nodes: _Nodes, row: int) -> int:
    """The first row equal to this one, which is itself if it is new."""
    occupancy, code = nodes.occupancy, np.uint64(0)
    for k in range(occupancy.shape[1]):
        code = (code + np.uint64(occupancy[row, k])) * np.uint64(0x9E3779B97F4A7C15)
        code ^= code >> np.uint64(32)
    slot = np.int64(code >> np.uint64(1))
    while True:
        slot = (slot + 1) & (len(nodes.table) - 1)
        other = nodes.table[slot]
        if other < 0:
            nodes.table[slot] = row
            return row
        differences = 0
        for k in range(occupancy.shape[1]):
            differences |= occupancy[other, k] ^ occupancy[row, k]
        if not differences:
            return other

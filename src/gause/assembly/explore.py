"""Finding every community that invasions can lead to."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gause.assembly import rules
from gause.assembly.invasion import occupancy_of, viable_levels
from gause.assembly.levels import top_level
from gause.assembly.symmetric import FoodWeb
from gause.code.jit import inline, kernel
from gause.core.checks import Floats, Ints
from gause.core.interrupts import checkpoint
from gause.core.seeds import stream

Indices: TypeAlias = NDArray[np.int32]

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
    space = rules.workspace(web.rates, width + 2)
    first = viable_levels(web, start, width + 2)[None, 1:-1].astype(np.int32)
    nodes, done, found = _Nodes(first, np.zeros_like(first), np.empty(0, np.int32)), 0, 1
    while done < found <= max_size:
        checkpoint()
        if (needed := found + _NODES_PER_CALL * width) > len(nodes.occupancy):
            nodes = _grown(nodes, found, 2 * needed)
        done, found = _expand(nodes, space, method, extinctions, done, found)
    return (nodes.occupancy[:found], nodes.outcomes[:found]) if found <= max_size else None


def walk(web: FoodWeb, method: rules.Method) -> tuple[int, ...]:
    """A community near the end state, reached by one random assembly from the empty community.

    Whatever it leads to can therefore really be assembled, unlike the paper's seed, whose number
    of levels must be known beforehand. The path changes only how much is then left to explore.
    """
    space, rng = rules.workspace(web.rates, web.max_levels() + 3), stream(0, "walk")
    space.web.occupancy[0], record = 1, 0
    while True:
        checkpoint()
        if (richest := _walk(space, method, rng.random(_PATIENCE))) <= record:
            return occupancy_of(space.web.occupancy[1:])
        record = richest


def _grown(nodes: _Nodes, found: int, capacity: int) -> _Nodes:
    occupancy, outcomes = (
        np.empty((capacity, nodes.occupancy.shape[1]), np.int32) for _ in range(2)
    )
    occupancy[:found], outcomes[:found] = nodes.occupancy[:found], nodes.outcomes[:found]
    grown = _Nodes(occupancy, outcomes, np.full(2 ** (capacity.bit_length() + 1), -1, np.int32))
    _index(grown, found)
    return grown


@kernel
def _expand(
    nodes: _Nodes,
    space: rules.Workspace,
    method: rules.Method,
    extinctions: bool,
    done: int,
    found: int,
) -> tuple[int, int]:
    """Invade every level of the next communities, breadth first."""
    levels, width = space.web.occupancy, nodes.occupancy.shape[1]
    levels[0], stop = 1, done + _NODES_PER_CALL
    while done < min(found, stop):
        for level in range(1, width + 1):
            nodes.outcomes[done, level - 1] = -1
            if level > 1 and nodes.occupancy[done, level - 2] == 0:
                continue
            for k in range(width):
                levels[k + 1] = nodes.occupancy[done, k]
            rules.resolve(space, level, method, extinctions)
            for k in range(width):
                nodes.occupancy[found, k] = levels[k + 1]
            nodes.outcomes[done, level - 1] = outcome = _find_or_add(nodes, found)
            found += outcome == found
        done += 1
    return done, found


@kernel
def _walk(space: rules.Workspace, method: rules.Method, draws: Floats) -> int:
    levels: Ints = space.web.occupancy
    richest = 0
    for draw in draws:
        rules.resolve(space, 1 + int(draw * (top_level(levels) + 1)), method, True)
        richest = max(richest, levels.sum())
    return richest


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

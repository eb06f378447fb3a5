"""The order in which states are eliminated: nested dissection along lattice planes.

A move changes d·n by at most 1 for any direction d of −1, 0 and 1, so the plane d·n = c separates
its two sides. Eliminating both sides before the plane keeps the work to small dense blocks.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from gause.compiler.jit import kernel
from gause.core.checks import Ints

_LEAF = 32  # states that are not worth cutting further


class Tree(NamedTuple):
    """Blocks of states in order of elimination, each after the blocks that it separates.

    Attributes:
        order: The states in order of elimination. The other fields use positions in this order.
        starts: Where each block's states start, and where the last one's end.
        children: How many blocks each separates: 0 or 2.
        borders: For all blocks end to end, the later states that it and those within it touch.
        border_starts: Where each block's border starts.
    """

    order: Ints
    starts: Ints
    children: Ints
    borders: Ints
    border_starts: Ints


def dissect(states: Ints, neighbours: Ints, last: int) -> tuple[Tree, Ints]:
    """Order all states, with `last` at the very end. Also returns `neighbours` in that order."""
    steps = product((1, 0, -1), repeat=states.shape[1])
    directions = np.array([d for d in steps if d > (0,) * len(d)])
    order = np.r_[0:last, last + 1 : len(states), last]
    starts, children = _cut(np.ascontiguousarray(states.T), directions, order)
    position = np.full(len(states) + 1, -1)  # the spare entry keeps −1 as −1
    position[order] = np.arange(len(states))
    renumbered = position[neighbours[order]]
    return Tree(order, starts, children, *_borders(renumbered, starts, children)), renumbered


@kernel
def _cut(coordinates: Ints, directions: Ints, order: Ints) -> tuple[Ints, Ints]:
    """Rearrange `order` so that each region is: one side, the other side, the plane between."""
    starts, children = [len(order) - 1], [0]
    regions = [(0, len(order) - 1)]
    levels, spare = np.empty(len(order), np.int64), np.empty(len(order), np.int64)
    while regions:
        first, end = regions.pop()
        members = order[first:end]
        direction, plane, low, high = -1, 0, 0, 0
        if len(members) > _LEAF:
            direction, plane, low, high = _best_plane(coordinates, directions, members, levels)
        starts.append(first + low + high)
        children.append(2 if direction >= 0 else 0)
        if direction < 0:
            continue
        _project(coordinates, directions[direction], members, levels)
        places = np.array([0, low, low + high])
        for k in range(len(members)):
            side = 0 if levels[k] < plane else 1 if levels[k] > plane else 2
            spare[places[side]] = members[k]
            places[side] += 1
        for k in range(len(members)):
            members[k] = spare[k]
        regions.append((first, first + low))
        regions.append((first + low, first + low + high))
    return np.array(starts[::-1]), np.array(children[:0:-1])


@kernel
def _best_plane(
    coordinates: Ints, directions: Ints, members: Ints, levels: Ints
) -> tuple[int, int, int, int]:
    """The plane with the fewest states per pair of states that it separates, and its two sides."""
    best, found = np.inf, (-1, 0, 0, 0)
    for direction in range(len(directions)):
        _project(coordinates, directions[direction], members, levels)
        low = 0
        for plane, count in enumerate(np.bincount(levels[: len(members)])):
            high = len(members) - low - count
            if low > 0 and high > 0 and (count + 0.5) / (low * high) < best:
                best, found = (count + 0.5) / (low * high), (direction, plane, low, high)
            low += count
    return found


@kernel
def _project(coordinates: Ints, direction: Ints, members: Ints, levels: Ints) -> None:
    """Put d·n of each member in `levels`, shifted to start at zero."""
    view = levels[: len(members)]
    view[:] = 0
    for axis, sign in enumerate(direction):
        if sign:
            for k in range(len(members)):
                view[k] += sign * coordinates[axis, np.uint64(members[k])]
    view -= view.min()


@kernel
def _borders(neighbours: Ints, starts: Ints, children: Ints) -> tuple[Ints, Ints]:
    seen = np.full(len(neighbours), -1)
    borders, offsets, waiting = [0][:0], [0], [0][:0]
    for block in range(len(children)):
        end = starts[block + 1]
        touched = [int(state) for state in neighbours[starts[block] : end].ravel()]
        for _ in range(children[block]):
            child = waiting.pop()
            touched.extend(borders[offsets[child] : offsets[child + 1]])
        for state in touched:
            if state >= end and seen[state] != block:
                seen[state] = block
                borders.append(state)
        offsets.append(len(borders))
        waiting.append(block)
    return np.array(borders), np.array(offsets)

"""The stationary distribution by elimination without subtraction.

Watching the chain only outside a panel P of states gives a chain on the rest R, with rates

    Q_RR + X Q_PR,   where X = Q_RP N,   and then   π_P = π_R X.

N holds the mean times spent in P. As in Grassmann, Taksar & Heyman (1985), each pivot is a sum of
outgoing rates, never a difference. So only positive numbers are added, multiplied and divided,
and every probability has a small relative error, however tiny it is.

Each block of the dissection gathers its states and its border in one dense matrix, the front.
What is left of the front waits on a stack for the block that separates it.
"""

from typing import NamedTuple

import numpy as np

from gause.compiler.blas import multiply
from gause.compiler.jit import inline, kernel
from gause.core.checks import Floats, Ints
from gause.core.interrupts import checkpoint
from gause.engines.master.dissection import Tree

_WORK_PER_CALL = 2e9  # floating-point operations before returning to Python


class Cost(NamedTuple):
    """The floats that each part of the workspace needs, and the operations."""

    factors: int
    stack: int
    front: int
    operations: float

    @property
    def bytes(self) -> int:
        return 8 * (self.factors + self.stack + self.front)


class Moves(NamedTuple):
    """A chain's moves, states × moves, with the states in order of elimination.

    A move is read from the earlier of its two states, so the last state needs none of its own and
    may be a neighbour of any number of others.

    Attributes:
        neighbours: The state to which each leads, or −1.
        rates: Its rate.
        returns: The rate of the move back.
    """

    neighbours: Ints
    rates: Floats
    returns: Floats


class _Workspace(NamedTuple):
    factors: Floats  # every X, end to end
    stack: Floats
    front: Floats
    local: Ints  # each state's row in the present front
    waiting: Ints  # the blocks on the stack
    cursor: Ints  # block, its states done, floats of `factors` and `stack` in use, blocks waiting


@kernel
def predict(tree: Tree) -> Cost:
    """What `solve` will need, before any of it is allocated."""
    factors = stack = deepest = front = 0
    operations, waiting = 0.0, [0][:0]
    for block in range(len(tree.children)):
        own, size = _sizes(tree, block)
        for done in range(0, own, _panel_width(size)):
            width = min(_panel_width(size), own - done)
            rest = size - done - width
            factors += rest * width
            operations += 2.0 * rest * width * (rest + width)
        for _ in range(tree.children[block]):
            stack -= waiting.pop()
        waiting.append((size - own) ** 2)
        stack += waiting[-1]
        deepest, front = max(deepest, stack), max(front, size * size)
    return Cost(factors, deepest, front, operations)


def solve(tree: Tree, moves: Moves, cost: Cost) -> Floats:
    """The probabilities, in order of elimination, relative to that of the last state."""
    indices = (np.zeros(length, np.int64) for length in (len(tree.order), len(tree.children), 5))
    space = _Workspace(np.empty(cost.factors), np.empty(cost.stack), np.empty(cost.front), *indices)
    while space.cursor[0] < len(tree.children):
        checkpoint()
        _eliminate(tree, moves, space)
    return _substitute(tree, space.factors)


@kernel
def _eliminate(tree: Tree, moves: Moves, space: _Workspace) -> None:
    cursor, work = space.cursor, 0.0
    while cursor[0] < len(tree.children) and work < _WORK_PER_CALL:
        block, done = cursor[0], cursor[1]
        own, size = _sizes(tree, block)
        front = space.front[: size * size].reshape(size, size)
        if done == 0:
            _gather(tree, block, moves, space, front)
        end = min(done + _panel_width(size), own)
        rest, width = size - end, end - done
        if rest * width > 0:
            factor = space.factors[cursor[2] : cursor[2] + rest * width].reshape(rest, width)
            multiply(front[end:, done:end], _sojourn_times(front, done, end), factor, 0.0)
            multiply(factor, front[done:end, end:], front[end:, end:], 1.0)
        cursor[1] = end
        cursor[2] += rest * width
        work += 2.0 * rest * rest * width + 1e4
        if end == own:
            _push(front, own, block, space)
            cursor[0], cursor[1] = block + 1, 0


@kernel
def _gather(tree: Tree, block: int, moves: Moves, space: _Workspace, front: Floats) -> None:
    """Fill the front with the moves of the block's states and with what its children left."""
    first, end = tree.starts[block], tree.starts[block + 1]
    local, cursor = space.local, space.cursor
    for state in range(first, end):
        local[state] = state - first
    for k, state in enumerate(_border(tree, block)):
        local[state] = end - first + k
    space.front[: front.size] = 0.0

    for state in range(first, end):
        for move, other in enumerate(moves.neighbours[state]):
            if other > state:
                front[local[state], local[other]] = moves.rates[state, move]
                front[local[other], local[state]] = moves.returns[state, move]

    for _ in range(tree.children[block]):
        cursor[4] -= 1
        places = local[_border(tree, space.waiting[cursor[4]])].astype(np.uint32)
        cursor[3] -= len(places) ** 2
        for i, place in enumerate(places):
            source, target = space.stack[cursor[3] + i * len(places) :], front[place]
            for j in range(len(places)):
                target[places[j]] += source[j]


@kernel
def _push(front: Floats, own: int, block: int, space: _Workspace) -> None:
    cursor, rest = space.cursor, len(front) - own
    for row in range(own, len(front)):
        source, target = front[row][own:], space.stack[cursor[3] :]
        for j in range(rest):
            target[j] = source[j]
        cursor[3] += rest
    space.waiting[cursor[4]] = block
    cursor[4] += 1


@kernel
def _sojourn_times(front: Floats, first: int, end: int) -> Floats:
    """N for the panel `first:end`, by Gauss–Jordan elimination. The diagonal is never read."""
    times, width = front[first:end, first:end].copy(), end - first
    leaving, scaled = np.empty(width), np.empty(width)
    for k in range(width):
        leaving[k] = front[first + k][end:].sum()
    for k in range(width):
        stay = 1 / (leaving[k] + times[k][k + 1 :].sum())
        times[k, k], exits = 1.0, leaving[k] * stay
        for j in range(width):
            scaled[j] = times[k, j] * stay
        for i in range(width):
            row = times[i]
            entering, row[k] = row[k], 0.0
            leaving[i] += entering * exits
            for j in range(width):
                row[j] += entering * scaled[j]
        for j in range(width):
            times[k, j] = scaled[j]
    return times


@kernel
def _substitute(tree: Tree, factors: Floats) -> Floats:
    probability, top = np.ones(len(tree.order)), len(factors)
    for block in range(len(tree.children) - 1, -1, -1):
        own, size = _sizes(tree, block)
        values, step = np.zeros(size), _panel_width(size)
        for k, state in enumerate(_border(tree, block)):
            values[own + k] = probability[state]
        for done in range((own - 1) // step * step, -1, -step):
            panel = values[done : min(done + step, own)]
            for row in range(size - 1, done + len(panel) - 1, -1):
                top -= len(panel)
                weight, factor = values[row], factors[top:]
                for j in range(len(panel)):
                    panel[j] += weight * factor[j]
        for k in range(own):
            probability[tree.starts[block] + k] = values[k]
    return probability


@kernel
def _border(tree: Tree, block: int) -> Ints:
    return tree.borders[tree.border_starts[block] : tree.border_starts[block + 1]]


@inline
def _sizes(tree: Tree, block: int) -> tuple[int, int]:
    """The block's own states, and the size of its front."""
    own = tree.starts[block + 1] - tree.starts[block]
    return own, own + tree.border_starts[block + 1] - tree.border_starts[block]


@inline
def _panel_width(size: int) -> int:
    """Wide panels make the products efficient, but their N is found by a plain loop."""
    return 32 if size < 500 else 64 if size < 2000 else 128

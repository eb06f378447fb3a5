"""The compiled walk through every subset of a pool.

Subsets are visited depth first, adding species in order. Each has a tableau whose last column
holds its equilibrium: a member's density, or an outsider's invasion growth rate. Adding a species
is one Gauss–Jordan pivot, and only on the columns of the species that may still be added, of which
there are two on average. After a small pivot the tableau is solved afresh instead.
"""

from typing import NamedTuple

import numpy as np

from gause.code.jit import inline, kernel
from gause.core.checks import Floats, Ints

DEPTH, FEASIBLE, SINGULAR, TIED, STORED = range(5)

_SMALL_PIVOT = 1e-4  # of its column's largest entry
_DOUBTFUL = 1e-6  # nearer to zero than this, a sign is checked by a fresh solve
_ZERO = 1e-11
_SUBSETS_PER_CALL = 2**17


class Walk(NamedTuple):
    """Tableaus are held by column. That at depth 0 is the pool itself: A's columns, and then r.

    Attributes:
        tableaus: Depth × column × species.
        path: The species added at each depth.
        sound: Whether the tableau at each depth is fit to pivot on.
        counters: The depth, or −1 at the end, and the counts so far.
        work: Space for a fresh solve.
    """

    tableaus: Floats
    path: Ints
    sound: np.ndarray
    counters: Ints
    work: Floats


def start(pool: Floats) -> Walk:
    """Before the first subset that is not empty. `pool` is scaled to entries of at most 1."""
    size = pool.shape[1]
    tableaus = np.zeros((size + 1, size + 1, size))
    tableaus[0] = pool
    path, sound = np.full(size + 1, -1), np.ones(size + 1, bool)
    return Walk(tableaus, path, sound, np.zeros(5, np.int64), np.empty((size, size + 1)))


@kernel
def advance(walk: Walk, only_uninvadable: bool, members: Ints, values: Floats) -> None:
    """Go on for a moment, storing each feasible subset's bit mask and last column."""
    tableaus, path, sound, counters, _ = walk
    size, depth, stored = tableaus.shape[2], counters[DEPTH], 0
    mask = 0
    for level in range(1, depth + 1):
        mask |= 1 << path[level]
    for _subset in range(_SUBSETS_PER_CALL):
        added = path[depth] + 1
        if added == size:  # no further species: put the next in place of the last but one
            depth -= 2
            if depth < 0:
                depth = -1
                break
            added = path[depth + 1] + 1
            mask &= (1 << path[depth + 1]) - 1
        depth += 1
        path[depth] = added
        mask |= 1 << added

        pivoted = sound[depth - 1] and _pivot(tableaus, depth, added)
        sound[depth] = pivoted
        if pivoted and _lowest_density(walk, depth) < -_DOUBTFUL:
            continue
        fresh = not pivoted or _nearest_zero(tableaus, depth) < _DOUBTFUL
        if fresh and not _solve_afresh(walk, depth):
            continue
        if _lowest_density(walk, depth) <= 0:
            continue

        invadable = tied = False
        for i in range(size):
            if not mask >> i & 1:
                invadable |= tableaus[depth, size, i] > 0
                tied |= tableaus[depth, size, i] == 0
        counters[FEASIBLE] += 1
        counters[TIED] += tied
        if not (only_uninvadable and invadable):
            members[stored] = mask
            for i in range(size):
                values[stored, i] = tableaus[depth, size, i]
            stored += 1
            if stored == len(members):
                break
    counters[DEPTH], counters[STORED] = depth, stored


@inline
def _pivot(tableaus: Floats, depth: int, added: int) -> bool:
    """Returns False, having done nothing, if the pivot is small."""
    size, above = tableaus.shape[2], depth - 1
    pivot, largest = tableaus[above, added, added], 1.0
    for i in range(size):
        largest = max(largest, abs(tableaus[above, added, i]))
    if abs(pivot) < _SMALL_PIVOT * largest:
        return False
    for column in range(added + 1, size + 1):
        share = -tableaus[above, column, added] / pivot
        for i in range(size):
            tableaus[depth, column, i] = (
                tableaus[above, column, i] + share * tableaus[above, added, i]
            )
        tableaus[depth, column, added] = share
    return True


@inline
def _lowest_density(walk: Walk, depth: int) -> float:
    size, lowest = walk.tableaus.shape[2], np.inf
    for level in range(1, depth + 1):
        lowest = min(lowest, walk.tableaus[depth, size, walk.path[level]])
    return lowest


@inline
def _nearest_zero(tableaus: Floats, depth: int) -> float:
    size, nearest = tableaus.shape[2], np.inf
    for i in range(size):
        nearest = min(nearest, abs(tableaus[depth, size, i]))
    return nearest


@kernel
def _solve_afresh(walk: Walk, depth: int) -> bool:
    """Fill the tableau from the pool's own numbers, with values that are zero to rounding as 0.

    Returns False if the block is singular, and counts it if its equations have solutions even so.
    """
    pool, tableau, work = walk.tableaus[0], walk.tableaus[depth], walk.work
    size, chosen = pool.shape[1], walk.path[1 : depth + 1]
    first = chosen[-1] + 1
    width = depth + size + 1 - first
    for row in range(depth):
        for column in range(width):
            source = chosen[column] if column < depth else first + column - depth
            work[row, column] = pool[source, chosen[row]]
    rank = _eliminate(work, depth, width)
    walk.sound[depth] = False
    if rank < depth:
        solvable = True
        for row in range(rank, depth):
            solvable &= abs(work[row, width - 1]) <= _ZERO
        walk.counters[SINGULAR] += solvable
        return False

    largest = 0.0
    for column in range(first, size + 1):
        solved = depth + column - first
        for i in range(size):
            total, terms = pool[column, i], abs(pool[column, i])
            for row in range(depth):
                term = pool[chosen[row], i] * work[row, solved]
                total, terms = total - term, terms + abs(term)
            tableau[column, i] = total if abs(total) > _ZERO * terms else 0.0
        scale = 0.0
        for row in range(depth):
            scale = max(scale, abs(work[row, solved]))
        for row in range(depth):
            value = -work[row, solved]
            tableau[column, chosen[row]] = value if abs(value) > _ZERO * scale else 0.0
        largest = max(largest, scale)
    walk.sound[depth] = largest * _SMALL_PIVOT < 1
    return True


@inline
def _eliminate(work: Floats, rows: int, width: int) -> int:
    """Gauss–Jordan elimination of the first `rows` columns, with pivoting. Returns the rank."""
    rank = 0
    for column in range(rows):
        best = rank
        for row in range(rank + 1, rows):
            if abs(work[row, column]) > abs(work[best, column]):
                best = row
        pivot = work[best, column]
        if abs(pivot) <= _ZERO:
            continue
        for k in range(column, width):
            scaled = work[best, k] / pivot
            work[best, k] = work[rank, k]
            work[rank, k] = scaled
        for row in range(rows):
            factor = work[row, column]
            if row != rank and factor != 0:
                for k in range(column, width):
                    work[row, k] -= factor * work[rank, k]
        rank += 1
    return rank

"""A compiled depth-first search that solves the equilibrium of every subset of a pool.

Subsets are visited depth first, adding species in order. Each has a tableau whose last column
holds its equilibrium: a member's density, or an outsider's invasion growth rate. Adding a species
is one Gauss–Jordan pivot, and only on the columns of the species that may still be added, of which
there are two on average. After a small pivot the tableau is solved afresh instead.
"""

from typing import NamedTuple

import numpy as np

from gause.compiler.jit import inline, kernel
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
        work: Space for a fresh solve: its entries, and the largest term that went into each.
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
    return Walk(tableaus, path, sound, np.zeros(5, np.int64), np.empty((2, size, size + 1)))


def share_done(walk: Walk) -> float:
    """To pass over species j is to be done with 2^−(j + 1) of all subsets."""
    path = walk.path[1 : walk.counters[DEPTH] + 1].tolist()
    return sum(0.5 ** (j + 1) for j in range(path[-1]) if j not in path) if path else 1.0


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
    pool, tableau, work = walk.tableaus[0], walk.tableaus[depth], walk.work[0]
    size, chosen = pool.shape[1], walk.path[1 : depth + 1]
    first = chosen[-1] + 1
    width = depth + size + 1 - first
    for row in range(depth):
        for column in range(width):
            source = chosen[column] if column < depth else first + column - depth
            work[row, column] = pool[source, chosen[row]]
    rank = _eliminate(work, walk.work[1], depth, width)
    walk.sound[depth] = False
    if rank < depth:
        solvable = True
        for row in range(rank, depth):
            solvable &= work[row, width - 1] == 0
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
        for row in range(depth):
            tableau[column, chosen[row]] = 0.0 - work[row, solved]
            largest = max(largest, abs(work[row, solved]))
    walk.sound[depth] = largest * _SMALL_PIVOT < 1
    return True


@inline
def _eliminate(work: Floats, terms: Floats, rows: int, width: int) -> int:
    """Gauss–Jordan elimination of the first `rows` columns, with pivoting. Returns the rank.

    An entry is zero when its terms cancel to rounding, and never merely because it is small.
    """
    rank = 0
    for row in range(rows):
        for k in range(width):
            terms[row, k] = abs(work[row, k])
    for column in range(rows):
        best = rank
        for row in range(rank + 1, rows):
            if abs(work[row, column]) > abs(work[best, column]):
                best = row
        pivot = work[best, column]
        if pivot == 0:
            continue
        for k in range(column, width):
            scaled, size = work[best, k] / pivot, terms[best, k] / abs(pivot)
            work[best, k], terms[best, k] = work[rank, k], terms[rank, k]
            work[rank, k], terms[rank, k] = scaled, size
        for row in range(rows):
            factor = work[row, column]
            if row != rank and factor != 0:
                for k in range(column, width):
                    term = factor * work[rank, k]
                    left, terms[row, k] = work[row, k] - term, max(terms[row, k], abs(term))
                    work[row, k] = left if abs(left) > _ZERO * terms[row, k] else 0.0
        rank += 1
    return rank

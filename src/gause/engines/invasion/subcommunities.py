"""Every feasible subcommunity of a pool, with the invasion growth rate of each absent species."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError, TooLargeError
from gause.core.interrupts import checkpoint
from gause.core.progress import report
from gause.engines.invasion import subsets

MAX_SPECIES = 28
MAX_COMMUNITIES = 100_000
SAMPLE_INSTEAD = "`gause assemble` samples the histories of a pool of any size"
_BATCH = 2**12


@dataclass(frozen=True)
class Subcommunities:
    """The sets of species that can balance at positive densities, the empty set among them.

    Attributes:
        count: How many there are.
        masks: Bit i is set for species i. If there are too many, only the uninvadable are listed.
        values: For each listed one, a member's density or an outsider's invasion growth rate.
        singular: Sets whose equations have a continuum of solutions. They are not counted.
        tied: Communities at which an invasion growth rate is zero to rounding.
    """

    count: int
    masks: Ints
    values: Floats
    singular: int
    tied: int

    @property
    def complete(self) -> bool:
        return len(self.masks) == self.count

    @cached_property
    def present(self) -> NDArray[np.bool_]:
        """Communities × species."""
        return self.masks[:, None] >> np.arange(self.values.shape[1]) & 1 == 1

    @cached_property
    def density(self) -> Floats:
        return np.where(self.present, self.values, 0)

    @cached_property
    def rates(self) -> Floats:
        """A member's is zero."""
        return np.where(self.present, 0, self.values)

    @cached_property
    def uninvadable(self) -> Ints:
        """The places of those in which no absent species grows."""
        return np.flatnonzero(np.all(self.rates <= 0, axis=1))


def subcommunities(community: Community, *, all_or_none: bool = False) -> Subcommunities:
    """Solve every subset of species.

    Args:
        community: The pool.
        all_or_none: Refuse as soon as there are too many to list, instead of counting on.
    """
    if community.immigration.any():
        raise InputError("with immigration no species is ever absent: set immigration = 0")
    if community.size > MAX_SPECIES:
        raise TooLargeError(
            f"{community.size} species have too many subsets, and the limit is {MAX_SPECIES}: "
            f"{SAMPLE_INSTEAD}"
        )
    pool, density_units, rate_units = _scaled(community)
    walk, complete = subsets.start(pool), True
    masks, values = [np.zeros(1, np.int64)], [pool[-1:]]
    size = min(_BATCH, 2**community.size)
    batch = np.empty(size, np.int64), np.empty((size, community.size))
    while walk.counters[subsets.DEPTH] >= 0:
        checkpoint()
        subsets.advance(walk, not complete, *batch)
        report(subsets.share_done(walk))
        masks.append(batch[0][: walk.counters[subsets.STORED]].copy())
        values.append(batch[1][: walk.counters[subsets.STORED]].copy())
        if sum(map(len, masks)) > MAX_COMMUNITIES:
            if all_or_none or not complete:
                raise TooLargeError(
                    f"there are more than {MAX_COMMUNITIES:,} communities: {SAMPLE_INSTEAD}"
                )
            so_far = Subcommunities(0, np.concatenate(masks), np.concatenate(values), 0, 0)
            masks, values = [so_far.masks[so_far.uninvadable]], [so_far.values[so_far.uninvadable]]
            complete = False

    listed, counts = np.concatenate(masks), walk.counters
    present = listed[:, None] >> np.arange(community.size) & 1 == 1
    return Subcommunities(
        count=int(counts[subsets.FEASIBLE]) + 1,
        masks=listed,
        values=np.concatenate(values) * np.where(present, density_units, rate_units),
        singular=int(counts[subsets.SINGULAR]),
        tied=int(counts[subsets.TIED]) + int(np.any(community.growth == 0)),
    )


def _scaled(community: Community) -> tuple[Floats, Floats, Floats]:
    """A's columns and r, in units of each species' density and time that make them of order 1."""
    rates = np.column_stack([community.matrix, community.growth])
    # Scaling the columns first removes the user's units, on which the rest would depend.
    columns, rows = _root(np.abs(rates).max(axis=0)) ** 2, np.ones(community.size)
    for _ in range(8):  # Ruiz's equilibration, in powers of two so that it rounds nothing
        scaled = np.abs(rates) / np.outer(rows, columns)
        rows *= _root(scaled.max(axis=1))
        columns *= _root(scaled.max(axis=0))
    pool = (rates / np.outer(rows, columns)).T.copy()
    return pool, columns[-1] / columns[:-1], columns[-1] * rows


def _root(sizes: Floats) -> Floats:
    return np.ldexp(1.0, np.frexp(sizes)[1] // 2)

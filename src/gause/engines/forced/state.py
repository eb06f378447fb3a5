"""What the driver and the methods share. The arrays by population are patches × species."""

from typing import NamedTuple

import numpy as np

from gause.compiler.jit import inline
from gause.core.checks import Floats
from gause.engines.direct.variates import Words
from gause.engines.forced.system import Routes

# Entries of `Ledger.clock`. WORK counts nominal nanoseconds since Python last had its turn.
TIME, EVENTS, WORK, SAMPLED, CLOCK_SIZE = range(5)
WORK_PER_CALL = 3e7


class Habitats(NamedTuple):
    """Row j of a matrix holds the effects *of* an individual of species j, in a patch of size 1."""

    sizes: Floats  # of each patch, as shares of the community's volume
    immigration: Floats  # into a patch of size 1
    turnover: Floats  # the births and deaths that cancel
    growth: Floats
    benefit: Floats
    harm: Floats


class Ledger(NamedTuple):
    """All that a run carries from one call to the next. Counts are floats, whatever the method.

    With several patches, `losses` and `lowest` have a last row for the whole region.
    """

    counts: Floats
    birth: Floats  # per individual when all are rare, under the present doses and environment
    death: Floats
    losses: Floats  # the first time at which each fell to zero
    lowest: Floats
    clock: Floats
    generators: Words


class Limits(NamedTuple):
    """`stop_at_loss` is of a loss from the region."""

    max_population: float
    max_events: float
    stop_at_loss: bool
    keep_lowest: bool
    whole: bool  # whether individuals are


class World(NamedTuple):
    habitats: Habitats
    routes: Routes
    ledger: Ledger
    limits: Limits


@inline
def note(ledger: Ledger, row: int, species: int, before: float, after: float, time: float) -> bool:
    """Record a change in a patch, or in the region as row −1. Returns whether it was a loss."""
    gone = before > 0 and after == 0
    if after < ledger.lowest[row, species] or gone:
        ledger.lowest[row, species] = after
    if gone:
        ledger.losses[row, species] = min(ledger.losses[row, species], time)
    return gone


@inline
def in_region(ledger: Ledger, species: int) -> float:
    return float(np.sum(ledger.counts[:, species]))


@inline
def population(ledger: Ledger) -> float:
    return float(np.sum(ledger.counts))

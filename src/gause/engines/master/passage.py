"""The mean first-passage time to the first extinction, and which species that is."""

from dataclasses import dataclass

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import TooLargeError
from gause.engines.master import lattice, solitary, truncation
from gause.engines.master.escape import mortal
from gause.engines.master.lattice import Caps, Classes, Lattice
from gause.engines.master.occupancy import Budget, Mask, log_times, log_total, rates_into

MAX_SPECIES = 4
TOLERANCE = 1e-10
_FIRST_TAIL = {2: 1e-16, 3: 1e-9, 4: 1e-7}  # with more species, spare states cost far more
_LONGEST_PLAIN = np.log(1e270)  # in events; longer lives are solved as excursions
# Less than any problem needs, by number of species, so that a hopeless one is refused at once.
_BYTES_PER_STATE = {2: 1000, 3: 2500, 4: 6000}


@dataclass(frozen=True)
class Passage:
    """The first loss of a species.

    Attributes:
        log_mean_time: The natural logarithm, since the time may pass the range of floats.
        lost_first: The chance that each species is the one.
    """

    log_mean_time: float
    lost_first: Floats

    def agrees_with(self, other: "Passage") -> bool:
        return bool(
            abs(self.log_mean_time - other.log_mean_time) < TOLERANCE
            and np.abs(self.lost_first - other.lost_first).max() < TOLERANCE
        )


def first_loss(community: Community, start: Ints, budget: Budget) -> Passage:
    """Solve the master equation from the counts `start`, which are all positive.

    The community has no immigration and is not `escape.endless`. Births that would leave a finite
    set of states are dropped, and the set grows until a smaller one gives the same answer.

    That test would be too weak where species help or eat each other: a boom far beyond the usual
    counts can then be the likeliest way to a crash. So there the chance that even one birth is
    dropped, in the whole lifetime, must also be within the tolerance.

    Raises:
        TooLargeError: If no set of states within the `budget` passes.
    """
    if community.size == 1:
        return Passage(solitary.log_mean_time(community, int(start[0])), np.ones(1))
    if community.size > MAX_SPECIES:
        raise TooLargeError(f"it has {community.size} species, and the limit is {MAX_SPECIES}")
    caps, previous, margin = _first_caps(community, start), None, 0.5
    while True:
        found, log_dropped = _truncated(community, start, caps, budget)
        leaking = np.flatnonzero(log_dropped > np.log(TOLERANCE / community.size))
        if community.benefit.any() and len(leaking):
            caps = truncation.widen(caps, leaking)
        elif previous is not None and found.agrees_with(previous):
            return found
        else:  # a count's standard deviation is about its root
            caps = {group: cap + int(margin * np.sqrt(cap)) + 1 for group, cap in caps.items()}
            margin *= 2
        previous = found


def _first_caps(community: Community, start: Ints) -> Caps:
    """Until a loss, the first individual of each species acts on the rest like immigration."""
    tail = _FIRST_TAIL[community.size]
    beyond_the_first = Community(
        community.size,
        immigration=community.birth + community.benefit.sum(axis=1),
        birth=community.birth,
        death=community.death,
        benefit=community.benefit,
        harm=community.harm,
    )
    return {
        group: max(cap + len(group), int(start[list(group)].sum()))
        for group, cap in truncation.first_caps(beyond_the_first, tail).items()
    }


def _truncated(
    community: Community, start: Ints, caps: Caps, budget: Budget
) -> tuple[Passage, Floats]:
    """The answer within `caps`, and the logarithm of each species' mean dropped births."""
    classes = [
        [i for i in members if start[i] == count]
        for members in lattice.interchangeable(community, caps)
        for count in np.unique(start[members])
    ]
    chain = lattice.build(community, caps, classes, _most_states(community.size, budget))
    with np.errstate(invalid="ignore"):  # an overflow is caught below
        logs = _log_times(community, chain, start, budget)

    losses, dropped = np.empty((2, community.size))
    births = community.rates(chain.states)[0]
    for i in range(community.size):
        dropped[i] = log_total(logs, births[:, i] * chain.at_cap(caps, i))
        losses[i] = log_total(logs, rates_into(chain, chain.states[:, i] == 0))
    # The chances must add up to 1, which they do not after an overflow.
    if not abs(log_total(losses, np.ones(community.size))) < 10 * TOLERANCE:
        raise TooLargeError("its times are too far apart for floating point")
    lost_first = np.exp(_shared(losses, classes))
    found = Passage(log_total(logs, np.ones(len(logs))), lost_first / lost_first.sum())
    return found, _shared(dropped, classes)


def _most_states(species: int, budget: Budget) -> int:
    """A plane through n states has about n^(1 − 1/species), and costs the cube of that."""
    by_work = budget.operations ** (species / (3 * (species - 1)))
    return int(min(budget.bytes / _BYTES_PER_STATE[species], 2 * by_work))


def _shared(logs: Floats, classes: Classes) -> Floats:
    """Spread the total of each class of interchangeable species evenly over its members."""
    shared = logs.copy()
    for members in classes:
        shared[members] = np.logaddexp.reduce(logs[members]) - np.log(len(members))
    return shared


def _log_times(community: Community, chain: Lattice, start: Ints, budget: Budget) -> Floats:
    """The logarithm of the mean time in each state before the first loss.

    A life too long for floats is cut at each visit to the equilibrium. The way there and each
    excursion from it are short, and only the chance that an excursion ends in a loss is extreme.
    The mean number of excursions is the chance of arriving, divided by that.
    """
    lost = chain.states.min(axis=1) == 0
    alive = ~lost & _reachable(community, chain, start)
    net = community.benefit - community.harm
    balance = start - np.linalg.lstsq(net, community.growth + net @ start)[0]
    first, home = (_nearest(chain, alive, counts) for counts in (start, balance))
    at_first, at_home = (np.arange(len(alive)) == state for state in (first, home))
    if home != first:
        logs = log_times(chain, alive, at_first.astype(float), lost, budget)
        if logs.max() + np.log(chain.rates.max()) < _LONGEST_PLAIN:
            return logs
    away = alive & ~at_home

    excursion = log_times(chain, away, _entries_from(chain, home), lost, budget)
    excursion[home] = 0.0
    logs = excursion - log_total(excursion, rates_into(chain, lost))
    if home != first:
        way = log_times(chain, away, at_first.astype(float), at_home, budget)
        logs = np.logaddexp(way, logs + log_total(way, rates_into(chain, at_home)))
    return logs


def _reachable(community: Community, chain: Lattice, start: Ints) -> Mask:
    """A species that cannot die never falls below its start, nor a barren one rises above it."""
    fertile = (community.birth > 0) | community.benefit.any(axis=1)
    barred = ((chain.states < start) & ~mortal(community)) | ((chain.states > start) & ~fertile)
    return barred.sum(axis=1) == 0


def _nearest(chain: Lattice, among: Mask, counts: Floats | Ints) -> int:
    return int(np.argmin(np.where(among, np.abs(chain.states - counts).sum(axis=1), np.inf)))


def _entries_from(chain: Lattice, state: int) -> Floats:
    """The moves from `state` into each other in a unit of time."""
    kept = chain.neighbours[state] >= 0
    entries = np.zeros(len(chain.states))
    entries[chain.neighbours[state, kept]] = chain.rates[state, kept]
    return entries

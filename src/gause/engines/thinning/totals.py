"""The sampler for competitors with equal overlaps, whose rates need only a count and the total.

Births come at the rate m + b n and deaths at n (d + (D_ii − c) n + c N). As in `pairs`, a uniform
slot of a table picks the channel, but here a whole species is one. Unlike in `individuals` there
is no list to keep in order, so a trial is quicker, but every species needs a ceiling of its own.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.intrinsics import mask_below
from gause.compiler.jit import inline, routine
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.thinning.bits import BLOCK, refill, signed
from gause.engines.thinning.gauges import ONE_MORE, PASSED, count_of, gauge_of
from gause.engines.thinning.individuals import Rates, common_harm
from gause.engines.thinning.slots import SPILL, assign, table
from gause.engines.thinning.state import Batch, State, census, lowers_floor, record

_ARRIVAL, _BIRTH, _DEATH, _SELF, _SHARED = range(5)
_SLOTS_PER_SPECIES = 16  # at least
_LEVELS = 2.0**63
# While a count times the total is below this, whole weights give every chance to 10⁻¹¹.
_NARROW = 2**26
_FEWEST = 8  # individuals a species. Rarer ones would pass their ceilings too often

# A species in 64 bytes. Its weights are its coefficients in levels, but that of death includes the
# shared harm at the highest total, from which a trial takes off the room that is left.
_ENTRY = np.dtype([("gauge", "i8"), ("weights", "i8", 5), ("ceiling", "i8"), ("bound", "f8")])


class Sampler(NamedTuple):
    coefficients: Floats  # species × (m, b, d, D_ii − c, c)
    entries: np.ndarray
    slots: np.ndarray
    drawn: NDArray[np.uint64]  # the species of a block of trials
    most: Ints  # the ceiling on the total


def suits(rates: Rates, counts: Ints) -> bool:
    """Whether this sampler can take these competitors, and should beat `individuals`."""
    total, largest = int(counts.sum()), int(counts.max())
    narrow = 2 * largest * total < _NARROW  # with room to grow
    return not rates.rivals.size and narrow and total >= _FEWEST * len(counts)


def sampler(community: Community) -> Sampler:
    """Working space for one run."""
    shared, size = common_harm(community), community.size
    alone = np.diag(community.harm) - shared
    terms = [community.immigration, community.birth, community.death, alone, shared]
    length = 1 << (_SLOTS_PER_SPECIES * (size + 16)).bit_length()
    return Sampler(
        np.column_stack(terms),
        np.zeros(size, _ENTRY),
        table(length, size),
        np.zeros(BLOCK, np.uint64),
        np.zeros(1, np.int64),
    )


@routine
def set_bounds(sampler: Sampler, state: State, _early: float, _late: float) -> tuple[float, int]:
    """Fit the bounds to the counts. Returns the rate of trials, and the work done in trials."""
    counts, entries, size = state.counts, sampler.entries, len(sampler.entries)
    total, largest = census(state)
    if largest * total > _NARROW:
        return -1.0, 0
    work = 6 * size + 128
    # High ceilings waste a share c/√n of the trials, and low ones are hit after about c²N events.
    height = (3 * work / np.sqrt(size * (total + 1.0))) ** (1 / 3)
    sampler.most[0] = most = total + int(2 * height * np.sqrt(total + 1.0)) + 1
    bound = 0.0
    for i in range(size):
        terms, ceiling = sampler.coefficients[i], 0
        if counts[i] > 0 or state.immigrates[i]:
            ceiling = counts[i] + int(height * np.sqrt(counts[i] + 1.0)) + 1
        harm = max(terms[_SELF], 0.0) * ceiling + terms[_SHARED] * most
        entries[i].ceiling = ceiling
        entries[i].bound = terms[_ARRIVAL] + ceiling * (terms[_BIRTH] + terms[_DEATH] + harm)
        bound += entries[i].bound
    return _fill_slots(sampler, bound) if bound > 0 else 0.0, work


@routine
def run_batch(sampler: Sampler, state: State, trials: int, averaging: bool) -> Batch:
    """Run trials until a count or the total passes its ceiling, or a species is first lost."""
    counts, entries = state.counts, sampler.entries
    for i in range(len(entries)):
        entries[i].gauge = gauge_of(counts[i], state.floor[i], entries[i].ceiling)
    # Each call is compiled apart, without the test of its constant flag.
    if averaging:
        tried, events, moved = _run_trials(sampler, state, trials, True)
    else:
        tried, events, moved = _run_trials(sampler, state, trials, False)
    total = 0
    for i in range(len(entries)):
        counts[i] = count_of(entries[i].gauge)
        total += counts[i]
    outgrown = moved >= 0 and (counts[moved] > entries[moved].ceiling or total > sampler.most[0])
    return Batch(tried, events, moved, outgrown or total == 0, False)


@inline
def _run_trials(
    sampler: Sampler, state: State, trials: int, averaging: bool
) -> tuple[int, int, int]:
    """Returns the trials and events, and the species whose event passed a limit, or −1."""
    entries, slots, words, drawn = sampler.entries, sampler.slots, state.words, sampler.drawn
    room, last_bits = sampler.most[0] - census(state)[0], np.uint64(len(slots) - SPILL - 1)
    tried = events = 0
    while tried < trials:
        refill(state.bits, words)
        block = min(BLOCK, trials - tried)
        for k in range(block):
            drawn[k] = slots[words[k] & last_bits]
        for k in range(block):
            entry = entries[drawn[k]]
            weights, count = entry.weights, count_of(entry.gauge)
            level = signed(words[k]) - weights[_ARRIVAL] - count * weights[_BIRTH]
            death = weights[_DEATH] + count * weights[_SELF] - room * weights[_SHARED]
            accepted = mask_below(level, count * death)
            change = ((level >> 63) & 2) + accepted
            entry.gauge = gauge = entry.gauge + change * ONE_MORE
            room, events = room - change, events - accepted
            if averaging:
                record(state.moments, drawn[k], count + change, change, tried + k + 1)
            if gauge & PASSED or room < 0:
                if not lowers_floor(state.floor, drawn[k], count + change):
                    return tried + k + 1, events, signed(drawn[k])
                entry.gauge = gauge_of(count + change, count + change, entry.ceiling)
        tried += block
    return tried, events, -1


@inline
def _fill_slots(sampler: Sampler, bound: float) -> float:
    """Share out the slots, and return the rate of trials.

    Each species' share is rounded up, and the last takes what is left.
    """
    entries, slots, size = sampler.entries, sampler.slots, len(sampler.entries)
    length = len(slots) - SPILL
    slot_rate = bound / (length - size - 1)
    per_rate, end = (1 + 1e-9) / slot_rate, 0
    for i in range(size):
        start = end
        end = start + int(entries[i].bound * per_rate) + 1 if i < size - 1 else length
        scale = _LEVELS / (slot_rate * (end - start)) if entries[i].bound > 0 else 0.0
        for term in range(5):
            entries[i].weights[term] = int(np.floor(sampler.coefficients[i, term] * scale + 0.5))
        entries[i].weights[_DEATH] += sampler.most[0] * entries[i].weights[_SHARED]
        assign(slots, start, end, i)
    return length * slot_rate

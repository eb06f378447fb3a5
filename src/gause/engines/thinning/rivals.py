"""The sampler for many rare species with interactions of either sign.

Like `individuals` it keeps a list of them, and a trial picks an occupant of the M places and its
rival. A rival of another species j adds M B_ij to the birth rate and M D_ij to the death rate, so
the expectations are the true rates. Nothing that it refits is larger than the list of species.

The strongest pair sets the bound, so most trials fail. One byte for each pair, which is never less
than its strength, turns nearly all of those away before they touch the larger tables. To lower the
bound, the very strongest are cut down, and their excess has trials of its own, like immigration.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.intrinsics import prefetch, trailing_zeros
from gause.compiler.jit import inline, routine
from gause.core.checks import Floats, Ints
from gause.engines.thinning.bits import BLOCK, refill, signed, split
from gause.engines.thinning.rival_rates import BENEFIT, BIRTH, DEATH, GRADES, HARM, Rates
from gause.engines.thinning.state import (
    Batch,
    State,
    census,
    escapes,
    interval_of,
    lowers_floor,
    record,
)

_TRIALS = BLOCK // 2  # each takes two words, and one bit of a third
_PER_LEVEL = 2.0**-63


class Sampler(NamedTuple):
    rates: Rates
    places: NDArray[np.uint16]  # the species of each individual; if empty, the number of species
    holes: Ints  # for each candidate event, the index of the individual that would die, or −1
    scale: Floats  # the bound on one place's rate, and on the part of it that needs no rival
    sizes: Ints  # places in use; those plus extra ones for `_placeless`; the ceiling on a count


def sampler(rates: Rates, counts: Ints) -> Sampler:
    """Working space, with room for the population to double, and as many placeless trials."""
    total = int(counts.sum())
    places = np.full(4 * total + 8192, len(counts), np.uint16)
    places[:total] = np.repeat(np.arange(len(counts), dtype=np.uint16), counts)
    return Sampler(
        rates, places, np.zeros(_TRIALS + 1, np.int64), np.zeros(2), np.zeros(3, np.int64)
    )


@routine
def set_bounds(sampler: Sampler, state: State, _early: float, _late: float) -> tuple[float, int]:
    """Fit the bound to the counts. Returns the rate of trials, and the work done in trials."""
    counts, rates, size = state.counts, sampler.rates, len(state.immigrates)
    total, largest = census(state)
    places = total + int(1.5 * np.sqrt(total + size)) + _TRIALS // 2
    ceiling = largest + int(1.5 * np.sqrt(largest)) + 4
    if 2 * places + _TRIALS >= len(sampler.places):
        return -1.0, 0
    if total == 0 and rates.arrivals[size] == 0:
        return 0.0, 0
    placeless = rates.arrivals[size] + rates.excess.ends[-1] * ceiling * ceiling

    own = 0.0
    for i in range(size):
        if counts[i] > 0 or state.immigrates[i]:
            crowding = rates.own[i, BENEFIT] + rates.own[i, HARM]
            own = max(own, rates.own[i, BIRTH] + rates.own[i, DEATH] + crowding * ceiling)
    bound = max(own + GRADES * rates.grade * places, placeless / places)
    if bound == 0:
        return 0.0, 0
    sampler.scale[0], sampler.scale[1] = bound, own
    sampler.sizes[0], sampler.sizes[2] = places, ceiling
    sampler.sizes[1] = places + int(np.ceil(placeless / bound))
    return bound * sampler.sizes[1], 4 * size + 128


@routine
def run_batch(sampler: Sampler, state: State, trials: int, averaging: bool) -> Batch:
    """Run trials until a ceiling is passed or a species is first lost."""
    counts, places, nobody = state.counts, sampler.places, len(state.immigrates)
    most, ceiling, total = sampler.sizes[0], sampler.sizes[2], census(state)[0]
    tried = events = 0
    moved = -1
    while tried < trials and moved < 0:
        refill(state.bits, state.words)
        block, end = min(_TRIALS, trials - tried), total
        candidates = _screen(sampler, state.words, block)
        while candidates:
            k = signed(trailing_zeros(candidates))
            candidates &= candidates - np.uint64(1)
            place, species, born, died = _outcome(sampler, state, k)
            # Where it writes does not depend on the outcome, so the next trial need not wait.
            places[np.uint64(place)] ^= (species ^ nobody) & died
            places[np.uint64(end)] = nobody ^ ((species ^ nobody) & born)
            sampler.holes[np.uint64(end - total)] = place | ~died
            counts[species] = count = counts[species] + died - born
            end, events = end + 1, events - (born | died)
            real = min(signed(species), nobody - 1)  # any will do where nothing has happened
            if averaging:
                record(state.moments, real, count, died - born, tried + k + 1)
            room = (ceiling - count) | (most - end) | (count - state.floor[np.uint64(real)])
            if escapes(born | died, room) and (
                end > most or not lowers_floor(state.floor, real, count)
            ):
                block, moved = k + 1, signed(species)
                break
        total = _close_up(sampler, total, end, nobody)
        tried += block
    return Batch(tried, events, moved, moved >= 0 and (counts[moved] > 0 or total == 0), False)


@inline
def _draw(sampler: Sampler, words: NDArray[np.uint64], k: Any) -> tuple[np.uint64, np.uint64, int]:
    """The place, the rival's place and the level of a block's trial."""
    place, level = split(words[k], np.uint64(sampler.sizes[1]))
    return (
        place,
        split(words[np.uint64(_TRIALS) + np.uint64(k)], np.uint64(sampler.sizes[0]))[0],
        level,
    )


@routine
def _screen(sampler: Sampler, words: NDArray[np.uint64], block: int) -> np.uint64:
    """A bit mask of the candidates: trials that may succeed, whatever the earlier ones do.

    Until the block is over, the dead only leave holes, and the newborn go to empty places, which
    always pass. So a trial that fails here would also fail in its turn.
    """
    rates, places, candidates = sampler.rates, sampler.places, np.uint64(0)
    # In levels, and rounded up, so that the top grade passes them all.
    own = np.uint64(sampler.scale[1] / sampler.scale[0] * 2.0**63) + np.uint64(2**20)
    grade = np.uint64((1 - sampler.scale[1] / sampler.scale[0]) * 2.0**63 / GRADES)
    for k in range(_TRIALS):
        place, other, level = _draw(sampler, words, k)
        passing = own + grade * rates.grades[places[place], places[other]]
        candidates |= np.uint64(np.uint64(level) < passing) << np.uint64(k)
    candidates &= ~np.uint64(0) >> np.uint64(_TRIALS - block)
    waiting = candidates
    while waiting:  # their coefficients are fetched together, instead of one after another
        place, other, _ = _draw(sampler, words, trailing_zeros(waiting))
        prefetch(rates.paired[places[place], places[other]])
        waiting &= waiting - np.uint64(1)
    return candidates


@inline
def _outcome(sampler: Sampler, state: State, k: int) -> tuple[int, np.uint16, int, int]:
    """A trial's place and species, and two masks: whether one more comes, and whether one dies."""
    rates, most, bound = sampler.rates, sampler.sizes[0], sampler.scale[0]
    choice, other, level = _draw(sampler, state.words, np.uint64(k))
    place = signed(choice)
    if place >= most:
        return _placeless(sampler, state, (place - most + level * _PER_LEVEL) * bound)
    species, rival = sampler.places[choice], sampler.places[other]
    own, paired, count = rates.own[species], rates.paired[species, rival], state.counts[species]
    births = own[BIRTH] + own[BENEFIT] * count + paired[BIRTH] * most
    deaths = own[DEATH] + own[HARM] * count + paired[DEATH] * most
    rate = level * (_PER_LEVEL * bound)
    born, either = -signed(rate < births), -signed(rate < births + deaths)
    return place, species, born, either & ~born


@routine
def _placeless(sampler: Sampler, state: State, rate: float) -> tuple[int, np.uint16, int, int]:
    """`_outcome` for immigration or a strong pair's excess, which belong to no individual."""
    arrivals, excess, nobody = sampler.rates.arrivals, sampler.rates.excess, len(state.immigrates)
    if rate < arrivals[nobody]:
        return 0, np.uint16(interval_of(arrivals, rate) - 1), -1, 0
    most_pairs = float(sampler.sizes[2]) ** 2
    position = (rate - arrivals[nobody]) / most_pairs
    channel = interval_of(excess.ends, position) - 1
    if channel < len(excess.wiring):
        species, rival = excess.wiring[channel, 0], excess.wiring[channel, 1]
        start, end = excess.ends[channel], excess.ends[channel + 1]
        pairs = state.counts[species] * state.counts[rival]
        if (position - start) * most_pairs < (end - start) * pairs:
            if excess.wiring[channel, 2] == BIRTH:
                return 0, np.uint16(species), -1, 0
            place = 0
            while sampler.places[place] != species:
                place += 1
            return place, np.uint16(species), 0, -1
    return 0, np.uint16(nobody), 0, 0


@inline
def _close_up(sampler: Sampler, total: int, end: int, nobody: int) -> int:
    """Compact the list of individuals, and return its length.

    It had `total` individuals before the block, whose trials each took a place, up to `end`.
    """
    places, holes, length, dead = sampler.places, sampler.holes, np.uint64(total), np.uint64(0)
    for k in range(end - total):
        newborn, hole = places[np.uint64(total + k)], holes[k]
        places[np.uint64(total + k)] = nobody
        places[length], holes[dead] = newborn, hole
        length += np.uint64(newborn != nobody)
        dead += np.uint64(np.uint64(hole) < np.uint64(total))
    last = signed(length)
    for k in range(dead):
        while last > 0 and places[np.uint64(last - 1)] == nobody:
            last -= 1
        if holes[k] < last:
            last -= 1
            places[np.uint64(holes[k])] = places[np.uint64(last)]
            places[np.uint64(last)] = nobody
    return last

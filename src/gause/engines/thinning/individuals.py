"""The sampler for competitors: communities in which no species raises another's birth rate.

It keeps a list of the individuals. A trial picks a place in the list, and its occupant gives
birth, dies or does nothing. The death rate Σ_j D_ij n_j needs no sum over species:

- With equal overlaps it is D_ii n_i + c_i (N − n_i).
- Otherwise the trial also picks a rival from the M places. If that place holds an individual of
  another species j, it adds M D_ij. The expectation over rivals is the sum, and the chance of
  dying is linear in it, so every death keeps its exact rate.

Only the total and the largest count have ceilings, which rare species never disturb. Rates are
compared as integers, in units of 2⁻⁶² of the bound, which is as fine as floats and quicker.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.intrinsics import mask_below
from gause.compiler.jit import inline, routine
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.thinning.bits import BLOCK, refill, signed, split
from gause.engines.thinning.state import (
    Batch,
    State,
    census,
    escapes,
    interval_of,
    lowers_floor,
    record,
)

_BIRTH, _TURNOVER, _SELF, _SHARED = range(4)
_FEW_SPECIES = 32  # up to which `pairs` is two to four times as fast, if overlaps are unequal
_CACHED_PLACES = 2**18  # a longer list no longer fits the processor's cache


class Rates(NamedTuple):
    """Per-capita coefficients. The first axis is the start and the end of a ramp."""

    own: Floats  # 2 × species × (b, b + d, D_ii − c, c), with c the least D_ij of the row
    rivals: Floats  # 2 × species × species: D_ij − c off the diagonal; empty if all are zero
    strongest: Floats  # 2 × species: the greatest in each row of `rivals`
    arrivals: Floats  # cumulative immigration


class Sampler(NamedTuple):
    rates: Rates
    places: NDArray[np.uint16]  # the species of each individual
    own: Ints  # `Rates.own` at the two ends of a ramp's window, in integer units
    scale: Floats  # the bound on one place's rate, and the blends at the window's two ends
    sizes: Ints  # places in use, those and the immigrants' places, the ceiling on one species
    undecided: Ints  # place, level, and the rates at the window's two ends


def rates(community: Community, target: Community) -> Rates:
    """The coefficients of `community`, and of the `target` of a ramp (itself, if none)."""
    others = ~np.eye(community.size, dtype=bool)
    own, rivals = [], []
    for end in (community, target):
        diagonal, shared = np.diag(end.harm), common_harm(end)
        own.append(np.column_stack([end.birth, end.birth + end.death, diagonal - shared, shared]))
        rivals.append((end.harm - shared[:, None]) * others)
    rest = np.stack(rivals)
    kept = rest if rest.any() else np.empty((2, 0, 0))
    return Rates(np.stack(own), kept, rest.max(axis=2), np.cumsum(community.immigration))


def common_harm(community: Community) -> Floats:
    """c: the least harm that each species suffers from another, or from itself if it is alone."""
    others = ~np.eye(community.size, dtype=bool) | (community.size == 1)
    return community.harm.min(axis=1, where=others, initial=np.inf)


def suits(rates: Rates, counts: Ints) -> bool:
    """Whether this sampler should beat `pairs`, whose upkeep grows with channels per individual."""
    if rates.rivals.size and len(counts) <= _FEW_SPECIES:
        return False
    total, own = int(counts.sum()), rates.own[0]
    upkeep = np.count_nonzero(counts) * len(counts) / (total + 1)
    if total > _CACHED_PLACES and upkeep < 1:
        return False
    common = own[:, _TURNOVER] + own[:, _SHARED] * total
    actual = (
        common + own[:, _SELF] * counts + (rates.rivals[0] @ counts if rates.rivals.size else 0)
    )
    bound = np.max(
        common + np.maximum(own[:, _SELF], 0) * counts.max() + rates.strongest[0] * total
    )
    return bool(bound * total <= (2 + upkeep) * (actual @ counts))


def sampler(rates: Rates, counts: Ints) -> Sampler:
    """Working space, with room for the population to double."""
    total = int(counts.sum())
    places = np.zeros(2 * total + 4096, np.uint16)
    places[:total] = np.repeat(np.arange(len(counts), dtype=np.uint16), counts)
    return Sampler(
        rates,
        places,
        np.zeros(rates.own.shape, np.int64),
        np.zeros(3),
        np.zeros(3, np.int64),
        np.zeros(4, np.int64),
    )


@routine
def set_bounds(sampler: Sampler, state: State, early: float, late: float) -> tuple[float, int]:
    """Fit the bound to the counts. Returns the rate of trials, and the work done in trials."""
    counts, own, strongest = state.counts, sampler.rates.own, sampler.rates.strongest
    size, immigration = len(state.immigrates), sampler.rates.arrivals[-1]
    total, largest = census(state)
    places = total + int(1.5 * np.sqrt(total + size)) + 4
    ceiling = largest + int(1.5 * np.sqrt(largest)) + 4
    if places + 1 >= len(sampler.places):
        return -1.0, 0

    bound = immigration / places
    for blend in (early, late):
        for i in range(size):
            if counts[i] > 0 or state.immigrates[i]:
                alone = _mix(own[0, i, _SELF], own[1, i, _SELF], blend)
                shared = _mix(own[0, i, _SHARED], own[1, i, _SHARED], blend)
                rival = _mix(strongest[0, i], strongest[1, i], blend)
                rate = own[0, i, _TURNOVER] + max(alone, 0) * ceiling + (shared + rival) * places
                bound = max(bound, rate)
    if bound == 0:
        return 0.0, 0

    for end, blend in enumerate((early, late)):
        for i in range(size):
            for term in range(4):
                share = _mix(own[0, i, term], own[1, i, term], blend) / bound
                sampler.own[end, i, term] = _units(share)
    sampler.scale[0], sampler.scale[1], sampler.scale[2] = bound, early, late
    sampler.sizes[0], sampler.sizes[2] = places, ceiling
    sampler.sizes[1] = places + int(np.ceil(immigration / bound))
    return bound * sampler.sizes[1], 4 * size + 128


@routine
def run_batch(sampler: Sampler, state: State, trials: int, averaging: bool) -> Batch:
    """Run trials until a ceiling is passed, a species is first lost, or a trial is undecided."""
    ramping, rivalry = sampler.scale[1] != sampler.scale[2], sampler.rates.rivals.size > 0
    if ramping or rivalry or averaging:
        return _run_batch(sampler, state, trials, averaging, ramping, rivalry)
    return _run_batch(sampler, state, trials, False, False, False)


@routine
def decide(sampler: Sampler, state: State, blend: float) -> int:
    """Settle the undecided trial now that its time is known. Returns who died, or −1."""
    waiting, early, late = sampler.undecided, sampler.scale[1], sampler.scale[2]
    place, level, first, last = waiting[0], waiting[1], waiting[2], waiting[3]
    if level - first >= (last - first) * ((blend - early) / (late - early)):
        return -1
    species = sampler.places[place]
    sampler.places[place] = sampler.places[census(state)[0] - 1]
    state.counts[species] -= 1
    return signed(species)


@inline
def _run_batch(
    sampler: Sampler, state: State, trials: int, averaging: bool, ramping: bool, rivalry: bool
) -> Batch:
    counts, places, words = state.counts, sampler.places, state.words
    total, most, ceiling = census(state)[0], sampler.sizes[0], sampler.sizes[2]
    choices = np.uint64(sampler.sizes[1])
    tried = events = 0
    while tried < trials:
        refill(state.bits, words)
        block = min(BLOCK // 2 if rivalry else BLOCK, trials - tried)
        for k in range(block):
            choice, uniform = split(words[k], choices)
            place, level, rival = signed(choice), uniform >> 1, 0
            if rivalry:
                rival = signed(split(words[BLOCK // 2 + k], np.uint64(most))[0])
            if place < most:
                species = places[choice]
                count, occupied = counts[species], mask_below(place, total)
                rate = _turnover(sampler, 0, species, count, total, rival, rivalry)
                if ramping:
                    late = _turnover(sampler, 1, species, count, total, rival, rivalry)
                    if escapes(occupied, (level - rate) ^ (level - late)):
                        waiting = sampler.undecided
                        waiting[0], waiting[1], waiting[2], waiting[3] = place, level, rate, late
                        return Batch(tried + k + 1, events, -1, False, True)
                born = mask_below(level, sampler.own[0, species, _BIRTH]) & occupied
                died = mask_below(level, rate) & occupied & ~born
                # The last individual takes the place of one that died.
                last = places[np.uint64(max(total - 1, 0))]
                places[np.uint64(place)] = species ^ ((species ^ last) & died)
            else:
                position = (place - most + level * 2.0**-62) * sampler.scale[0]
                arrival = interval_of(sampler.rates.arrivals, position)
                if arrival == len(counts) - 1:
                    continue
                species, count, born, died = np.uint16(arrival), counts[arrival], -1, 0
            places[np.uint64(total)] = species  # beyond the list's end, unless it was born
            step = died - born
            counts[species] = count = count + step
            total += step
            events -= born | died
            if averaging:
                record(state.moments, species, count, step, tried + k + 1)
            room = (ceiling - count) | (most - total) | (count - state.floor[species])
            if escapes(born | died, room) and not lowers_floor(state.floor, species, count):
                return Batch(tried + k + 1, events, signed(species), count > 0, False)
        tried += block
    return Batch(tried, events, -1, False, False)


@inline
def _turnover(
    sampler: Sampler, end: int, species: int, count: int, total: int, rival: int, rivalry: bool
) -> int:
    """An individual's birth plus death rate at one end of the window, given its rival."""
    own = sampler.own
    rate = own[end, species, _TURNOVER] + own[end, species, _SELF] * count
    if rivalry:
        rivals, other = sampler.rates.rivals, sampler.places[np.uint64(rival)]
        harm = _mix(rivals[0, species, other], rivals[1, species, other], sampler.scale[1 + end])
        rate += _units(harm * (sampler.sizes[0] / sampler.scale[0])) & mask_below(rival, total)
    return rate + own[end, species, _SHARED] * total


@inline
def _mix(before: float, after: float, blend: float) -> float:
    return before + (after - before) * blend


@inline
def _units(share: float) -> int:
    """A share of the bound as an integer. Only species lost for good can exceed the bound."""
    return int(min(max(share, -1.0), 1.0) * 2.0**62)

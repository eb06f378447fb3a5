"""The sampler for any community.

Every term of a birth or death rate is a coefficient times two counts: B_ij n_i n_j, b_i n_i · 1,
m_i · 1 · 1. Each is a channel of its own, so no trial ever sums over species. A channel's bound is
rounded up to a whole number of equal slots of a table, and a uniform slot picks the channel.
A rounded-up bound is still a bound.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.code.jit import inline, kernel
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.thinning.bits import mask_below, next_word, signed, split
from gause.engines.thinning.state import BLOCK, Batch, State, escapes, record

SLOTS_PER_CHANNEL = 4  # more would waste fewer trials to rounding, but take longer to fill
SPARE_SLOTS = 128
_FILL = 8  # slots written at a time
_TWO_TO_62 = 2.0**62


class Channels(NamedTuple):
    """The terms of all rates. `wiring` packs four 16-bit fields: step, right, left, species."""

    wiring: Ints
    coefficients: Floats


class Sampler(NamedTuple):
    wiring: Ints
    coefficients: Floats
    reach: Floats  # turns a uniform draw into the product of counts needed to accept it
    ends: NDArray[np.uint32]  # where each channel's slots end
    slots: NDArray[np.uint32]
    ceiling: Ints
    sizes: Ints  # live channels, slots in use
    drawn: Ints  # a block of trials: wiring, threshold


def channels(community: Community) -> Channels:
    """The community's terms, without those of rate zero."""
    one = community.size  # where the constant 1 stands among the counts
    births = np.column_stack([community.benefit, community.birth, community.immigration])
    deaths = np.column_stack([community.harm, community.death, np.zeros(one)])
    terms = np.stack([births, deaths])
    dies, species, column = np.nonzero(terms)
    left, right = np.where(column > one, one, species), np.minimum(column, one)
    wiring = ((1 - 2 * dies) << 48) | (right << 32) | (left << 16) | species
    return Channels(wiring.astype(np.int64), terms[dies, species, column])


def sampler(channels: Channels, size: int) -> Sampler:
    """Working space for one run."""
    count = len(channels.wiring)
    return Sampler(
        channels.wiring.copy(),
        channels.coefficients.copy(),
        np.empty(count),
        np.empty(count, np.uint32),
        np.empty((SLOTS_PER_CHANNEL + 1) * count + SPARE_SLOTS + 2 * _FILL, np.uint32),
        np.ones(size + 1, np.int64),
        np.array([count, 0], np.int64),
        np.empty((BLOCK, 2), np.int64),
    )


@kernel
def set_bounds(sampler: Sampler, state: State, _early: float, _late: float) -> tuple[float, int]:
    """Fit the bounds to the counts. Returns the rate of trials, and the work done in trials."""
    _set_ceilings(sampler, state)
    bound = _bound_channels(sampler)
    rate = _fill_slots(sampler, bound) if bound > 0 else 0.0
    return rate, 2 * sampler.sizes[0] + len(state.counts) + SPARE_SLOTS


@kernel
def run_batch(sampler: Sampler, state: State, trials: int, averaging: bool) -> Batch:
    """Run trials until a count passes its ceiling or a species is first lost."""
    if averaging:
        return _run_batch(sampler, state, trials, True)
    return _run_batch(sampler, state, trials, False)


@kernel
def decide(_sampler: Sampler, _state: State, _blend: float) -> int:
    """This sampler follows no ramps, so it leaves no trial undecided."""
    return -1


@inline
def _run_batch(sampler: Sampler, state: State, trials: int, averaging: bool) -> Batch:
    counts, floor, ceiling, drawn = state.counts, state.floor, sampler.ceiling, sampler.drawn
    tried = events = 0
    while tried < trials:
        block = min(BLOCK, trials - tried)
        _draw(sampler, state.bits, block)
        for k in range(block):
            wiring = drawn[k, 0]
            species, left, right = _field(wiring, 0), _field(wiring, 1), _field(wiring, 2)
            accepted = mask_below(drawn[k, 1], counts[left] * counts[right])
            step = (wiring >> 48) & accepted
            count = counts[species] + step
            counts[species] = count
            events -= accepted
            if averaging:
                record(state.moments, species, count, step, tried + k + 1)
            if escapes(accepted, (ceiling[species] - count) | (count - floor[species])):
                return Batch(tried + k + 1, events, signed(species), count > 0, False)
        tried += block
    return Batch(tried, events, -1, False, False)


@inline
def _draw(sampler: Sampler, words: NDArray[np.uint64], block: int) -> None:
    bits, slots = (words[0], words[1], words[2], words[3]), np.uint64(sampler.sizes[1])
    for k in range(block):
        word, bits = next_word(bits)
        slot, uniform = split(word, slots)
        channel = sampler.slots[slot]
        sampler.drawn[k, 0] = sampler.wiring[channel]
        sampler.drawn[k, 1] = int(min(uniform * sampler.reach[channel], _TWO_TO_62))
    words[0], words[1], words[2], words[3] = bits


@inline
def _field(wiring: int, position: int) -> Any:
    return np.uint16(wiring >> (16 * position))


@kernel
def _set_ceilings(sampler: Sampler, state: State) -> None:
    """Put each ceiling c√n above its count.

    High ceilings waste a share of about 2c/√n of the trials. Low ones are hit after about c²N
    events, and each hit costs time in proportion to the channels. This c balances the two.
    """
    counts = state.counts[:-1]
    total = counts.sum() + 1
    typical = total / max(1, np.count_nonzero(counts))
    height = max(2.0, np.cbrt(10 * (sampler.sizes[0] + 50) * np.sqrt(typical) / total))
    for i, count in enumerate(counts):
        lost = count == 0 and not state.immigrates[i]
        sampler.ceiling[i] = 0 if lost else count + int(height * np.sqrt(count + 1.0))


@inline
def _bound_channels(sampler: Sampler) -> float:
    """Leave each channel's bound in `reach` and return their sum. Lost species' channels go."""
    live, total = np.uint64(0), 0.0
    for channel in range(sampler.sizes[0]):
        wiring, coefficient = sampler.wiring[channel], sampler.coefficients[channel]
        pairs = sampler.ceiling[_field(wiring, 1)] * sampler.ceiling[_field(wiring, 2)]
        if pairs > 0:
            sampler.wiring[live], sampler.coefficients[live] = wiring, coefficient
            sampler.reach[live] = coefficient * pairs
            total += coefficient * pairs
            live += np.uint64(1)
    sampler.sizes[0] = live
    return total


@inline
def _fill_slots(sampler: Sampler, bound: float) -> float:
    """Share out the slots, and return the rate of trials."""
    live, reach, ends = sampler.sizes[0], sampler.reach, sampler.ends
    slot_rate = bound / (SLOTS_PER_CHANNEL * live + SPARE_SLOTS)
    per_rate, per_draw, used = 1 / slot_rate, slot_rate * 2.0**-63, 0
    for channel in range(live):
        share = int(reach[channel] * per_rate) + 1
        reach[channel] = min(share * per_draw / sampler.coefficients[channel], _TWO_TO_62)
        used += share
        ends[channel] = used
    slot = np.uint64(0)
    for channel in range(live):
        # Whole blocks are quicker to write than exact lengths; the next channel covers the excess.
        end = np.uint64(ends[channel])
        while slot < end:
            for offset in range(_FILL):
                sampler.slots[slot + np.uint64(offset)] = channel
            slot += np.uint64(_FILL)
        slot = end
    sampler.sizes[1] = used
    return used * slot_rate

"""The sampler for any community.

Every term of a birth or death rate is a coefficient times two counts: B_ij n_i n_j, b_i n_i · 1,
m_i · 1 · 1. Each is a channel of its own, so no trial ever sums over species. A channel's bound is
rounded up to a whole number of equal slots of a table, and a uniform slot picks the channel.
A rounded-up bound is still a bound. The table's length is a power of two, so that a word's last
bits are the slot and its first bits the level that decides the trial.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.intrinsics import mask_below
from gause.compiler.jit import inline, routine
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.thinning.bits import BLOCK, refill, signed
from gause.engines.thinning.gauges import PASSED, STEPS, change_of, count_of, gauge_of
from gause.engines.thinning.slots import assign, table
from gause.engines.thinning.state import Batch, State, lowers_floor, record

_SLOTS_PER_CHANNEL = 8  # at least. More would waste fewer trials, but crowd the cache
_SPARE_SLOTS = 32
_LEVELS = 2.0**63
_IDLE = 100  # trials an event, from which it pays to refit the bounds at each arrival
# Up to this count, whole weights give every chance to 10⁻¹², and are quicker than floats.
_NARROW = 4096

# All that a trial reads of its channel, in 16 bytes. It moves `species` if its level is below
# weight × n_left × n_right. The weight is either a float or a whole number.
_WIRING = np.dtype(
    {
        "names": ["weight", "whole_weight", "species", "left", "right", "dies"],
        "formats": ["f8", "i8", "u2", "u2", "u2", "u2"],
        "offsets": [0, 0, 8, 10, 12, 14],
    }
)


class Channels(NamedTuple):
    """The terms of all rates. The first does nothing, and fills what is left of the table."""

    wiring: np.ndarray
    coefficients: Floats


class Sampler(NamedTuple):
    wiring: np.ndarray
    coefficients: Floats
    weights: Floats  # before rounding
    shares: NDArray[np.uint32]
    slots: np.ndarray
    ceiling: Ints
    rare: NDArray[np.bool_]  # immigrants whose ceiling is zero while they are absent
    gauges: Ints
    drawn: np.ndarray  # the wiring of a block of trials
    sizes: Ints  # live channels, slots in use, and 1 if `general`: see `_run_trials`


def channels(community: Community) -> Channels:
    """The community's terms, without those of rate zero."""
    one = community.size  # where the constant 1 stands among the counts
    births = np.column_stack([community.benefit, community.birth, community.immigration])
    deaths = np.column_stack([community.harm, community.death, np.zeros(one)])
    terms = np.stack([births, deaths])
    dies, species, column = np.nonzero(terms)
    wiring = np.empty(1 + len(species), _WIRING)
    wiring[0], real = (0, 0, 0, one, one, 0), wiring[1:]
    real["species"], real["dies"] = species, dies
    real["left"], real["right"] = np.where(column > one, one, species), np.minimum(column, one)
    return Channels(wiring, np.append(0.0, terms[dies, species, column]))


def rare_visitors(community: Community, counts: Ints) -> NDArray[np.bool_] | None:
    """The absent immigrants, if bounds that allowed for them would make nearly every trial idle."""
    if not community.immigration.any():
        return None
    absent = (counts == 0) & (community.immigration > 0)
    if not absent.any():
        return None
    bound, actual = np.sum(community.rates([counts + absent, counts]), axis=(0, 2))
    return absent if bound > _IDLE * actual else None


def sampler(channels: Channels, size: int) -> Sampler:
    """Working space for one run."""
    count = len(channels.wiring)
    return Sampler(
        channels.wiring.view(np.uint8).copy().view(_WIRING),  # not field by field, which is slow
        channels.coefficients.copy(),
        np.empty(count),
        np.empty(count, np.uint32),
        table(2 * (_SLOTS_PER_CHANNEL * count + _SPARE_SLOTS), count),
        np.ones(size + 1, np.int64),
        np.zeros(size + 1, np.bool_),
        np.empty(size + 1, np.int64),
        np.empty(BLOCK, _WIRING),
        np.array([count, 0, 0], np.int64),
    )


@routine
def set_bounds(sampler: Sampler, state: State, _early: float, _late: float) -> tuple[float, int]:
    """Fit the bounds to the counts. Returns the rate of trials, and the work done in trials."""
    if _set_ceilings(sampler, state):
        _drop_idle_channels(sampler)
    bound = _bound_channels(sampler)
    rate = _fill_slots(sampler, bound) if bound > 0 else 0.0
    return rate, 2 * sampler.sizes[0] + len(state.counts) + 128


@routine
def run_batch(sampler: Sampler, state: State, trials: int, averaging: bool) -> Batch:
    """Run trials until a count passes its ceiling or a species is first lost."""
    counts, gauges = state.counts, sampler.gauges
    gauges[len(counts) - 1] = 1
    for i in range(len(counts) - 1):
        gauges[i] = gauge_of(counts[i], state.floor[i], sampler.ceiling[i])

    # Each call is compiled apart, without the tests of its constant flags.
    general = sampler.sizes[2] > 0
    if averaging:
        tried, events, moved = _run_trials(sampler, state, trials, True, general)
    elif general:
        tried, events, moved = _run_trials(sampler, state, trials, False, True)
    else:
        tried, events, moved = _run_trials(sampler, state, trials, False, False)

    for i in range(len(counts)):
        counts[i] = count_of(gauges[i])
    return Batch(tried, events, moved, moved >= 0 and counts[moved] > sampler.ceiling[moved], False)


@inline
def _run_trials(
    sampler: Sampler, state: State, trials: int, averaging: bool, general: bool
) -> tuple[int, int, int]:
    """Returns the trials and events, and the species whose gauge passed a limit, or −1.

    A block's channels are fetched first. That reads no count, so its cache misses overlap. Unless
    it is `general`, no count is above `_NARROW` and none immigrates, which saves a few steps.
    """
    wiring, gauges, slots, words = sampler.wiring, sampler.gauges, sampler.slots, state.words
    drawn, last_bits = sampler.drawn, np.uint64(sampler.sizes[1] - 1)
    tried = events = 0
    while tried < trials:
        refill(state.bits, words)
        block = min(BLOCK, trials - tried)
        for k in range(block):
            drawn[k] = wiring[slots[words[k] & last_bits]]
        for k in range(block):
            term = drawn[k]
            species, gauge = term.species, gauges[term.species]
            left = gauges[term.left] if general else gauge
            product = count_of(left) * count_of(gauges[term.right])
            accepting = int(product * term.weight) if general else product * term.whole_weight
            accepted = mask_below(signed(words[k]), accepting)
            step = STEPS[term.dies] & accepted
            gauges[species] = gauge = gauge + step
            events -= accepted
            if averaging:
                record(state.moments, species, count_of(gauge), change_of(step), tried + k + 1)
            if gauge & PASSED:
                count = count_of(gauge)
                if not lowers_floor(state.floor, species, count):
                    return tried + k + 1, events, signed(species)
                gauges[species] = gauge_of(count, count, sampler.ceiling[species])
        tried += block
    return tried, events, -1


@inline
def _set_ceilings(sampler: Sampler, state: State) -> bool:
    """Put each ceiling c√n above its count. Returns whether a species has newly gone for good.

    High ceilings waste a share of about 2c/√n of the trials. Low ones are hit after about c²N
    events, and each hit costs time in proportion to the channels. This c balances the two.
    """
    counts, ceiling, size = state.counts, sampler.ceiling, len(state.immigrates)
    total, present, arrivals = 1, 0, False
    for i in range(size):
        total += counts[i]
        present += counts[i] > 0
        arrivals |= state.immigrates[i]
    upkeep = 4 * (sampler.sizes[0] + 100) * np.sqrt(total / max(1, present)) / total
    height, gone, highest = max(1.5, upkeep ** (1 / 3)), False, 1
    for i in range(size):
        if counts[i] == 0 and sampler.rare[i]:
            ceiling[i] = 0
        elif counts[i] > 0 or state.immigrates[i]:
            ceiling[i] = counts[i] + int(height * np.sqrt(counts[i] + 1.0))
        else:
            gone |= ceiling[i] > 0
            ceiling[i] = 0
        highest = max(highest, ceiling[i])
    sampler.sizes[2] = highest > _NARROW or arrivals
    return gone


@inline
def _drop_idle_channels(sampler: Sampler) -> None:
    wiring, ceiling, rare, live = sampler.wiring, sampler.ceiling, sampler.rare, 0
    for k in range(sampler.sizes[0]):
        left, right = wiring[k].left, wiring[k].right
        if (ceiling[left] > 0 or rare[left]) and (ceiling[right] > 0 or rare[right]):
            wiring[live], sampler.coefficients[live] = wiring[k], sampler.coefficients[k]
            live += 1
    sampler.sizes[0] = live


@inline
def _bound_channels(sampler: Sampler) -> float:
    """Leave each channel's bound in `weights`, and return their sum."""
    wiring, total = sampler.wiring, 0.0
    for k in range(sampler.sizes[0]):
        product = sampler.ceiling[wiring[k].left] * sampler.ceiling[wiring[k].right]
        sampler.weights[k] = bound = sampler.coefficients[k] * product
        total += bound
    return total


@inline
def _fill_slots(sampler: Sampler, bound: float) -> float:
    """Share out the slots, and return the rate of trials."""
    live, shares, slots = sampler.sizes[0], sampler.shares, sampler.slots
    length = 1
    while length < _SLOTS_PER_CHANNEL * live + _SPARE_SLOTS:
        length *= 2
    # Rounding up takes at most a slot a channel, and more than half since many are tiny.
    slot_rate, used = 0.0, 0
    for rounding in (0.6, 0.75, 1.0):
        slot_rate = bound / (length - rounding * live - 1)
        used = _share_out(sampler, slot_rate)
        if used <= length:
            break
    shares[0] += length - used

    per_rate = _LEVELS / slot_rate
    for k in range(live):
        sampler.weights[k] = sampler.coefficients[k] * per_rate / shares[k]
    end, general = 0, sampler.sizes[2] > 0
    for k in range(live):
        if general:
            sampler.wiring[k].weight = sampler.weights[k]
        else:
            sampler.wiring[k].whole_weight = int(sampler.weights[k] + 0.5)
        start, end = end, end + signed(shares[k])
        assign(slots, start, end, k)
    sampler.sizes[1] = length
    return length * slot_rate


@inline
def _share_out(sampler: Sampler, slot_rate: float) -> int:
    """Returns the slots needed. The margin keeps every chance below 1, despite rounding."""
    per_rate, used = (1 + 1e-9) / slot_rate, 0
    for k in range(sampler.sizes[0]):
        sampler.shares[k] = share = np.int32(sampler.weights[k] * per_rate) + 1
        used += signed(share)
    return used

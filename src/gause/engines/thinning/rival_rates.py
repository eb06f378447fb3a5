"""A community's rates as the sampler `rivals` needs them, and whether that sampler pays."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats, Ints
from gause.core.community import Community

BIRTH, DEATH, BENEFIT, HARM = range(4)
GRADES = 255

_SAMPLED_PAIRS = 20_000
_MOST_PLACES = 2**22
_FEW_CHANNELS = 4000  # with fewer, the sampler would not repay its compilation
_CACHED_CHANNELS = 2**14


class Excess(NamedTuple):
    """What the few strongest pairs have above the rest, as channels with cumulative `ends`."""

    wiring: Ints  # channels × (species, rival, BIRTH or DEATH)
    ends: Floats  # from zero, so there is one more


class Rates(NamedTuple):
    """Per-capita coefficients. A last row and column of zeros stand for an empty place."""

    own: Floats  # species × (b, d, B_ii, D_ii)
    paired: Floats  # species × species × (B_ij, D_ij), without the diagonal and the excess
    grades: NDArray[np.uint8]  # their sums, rounded up; the top grade for an empty place
    grade: float  # the strength of one grade
    excess: Excess
    arrivals: Floats  # cumulative immigration, from zero
    mean_strength: float
    channels: int  # that `pairs` would have


def rates(community: Community) -> Rates:
    size, matrices = community.size, (community.benefit, community.harm)
    own, paired = np.zeros((size + 1, 4)), np.zeros((size + 1, size + 1, 2))
    own[:size] = np.column_stack([community.birth, community.death, *map(np.diag, matrices)])
    paired[:size, :size, BIRTH], paired[:size, :size, DEATH] = matrices
    paired[range(size), range(size)] = 0
    strength = paired[..., BIRTH] + paired[..., DEATH]
    mean_strength, channels = float(strength.mean()), np.count_nonzero(strength > 0) + 2 * size

    # About one pair a species is cut down. Any cut is exact, so a sample may choose it.
    sample = strength.ravel()[:: 1 + strength.size // _SAMPLED_PAIRS]
    cut = float(np.quantile(sample, 1 - 1 / (size + 1), method="higher"))
    strong = np.divmod(np.flatnonzero(strength > cut), size + 1)
    above = paired[strong] * (1 - cut / strength[strong])[:, None]
    paired[strong] -= above
    strength[strong] = cut
    pair, kind = np.nonzero(above)
    wiring = np.column_stack([strong[0][pair], strong[1][pair], kind])
    excess = Excess(wiring, np.append(0, np.cumsum(above[pair, kind])))

    grade = cut / (GRADES - 2)  # which leaves room for rounding
    strength /= grade or 1
    grades = strength.astype(np.uint8) + np.uint8(1)
    grades[size] = grades[:, size] = GRADES
    arrivals = np.append(0, np.cumsum(community.immigration))
    return Rates(own, paired, grades, grade, excess, arrivals, mean_strength, int(channels))


def suits(rates: Rates, counts: Ints) -> bool:
    """Whether `rivals` should beat `pairs`."""
    of_pairs, of_rivals = costs(rates, counts)
    return of_rivals < of_pairs


def costs(rates: Rates, counts: Ints) -> tuple[float, float]:
    """The nanoseconds of an event under `pairs` and `rivals`, by formulas fitted to benchmarks."""
    total, present = max(float(counts.sum()), 1.0), np.count_nonzero(counts)
    channels = rates.channels * (present / len(counts)) ** 2
    margin = np.cbrt(8 * channels * present / total**2)  # of the ceilings over the counts
    of_pairs = float(4 * (1 + margin) ** 3 * max(1, channels / _CACHED_CHANNELS) ** 0.4)
    if channels < _FEW_CHANNELS or total > _MOST_PLACES:
        return of_pairs, np.inf
    own = rates.own[:-1, :BENEFIT].sum(axis=1) + rates.own[:-1, BENEFIT:].sum(axis=1) * counts
    events = own @ counts + rates.mean_strength * total**2
    trials = (own.max() + GRADES * rates.grade * total) * total
    searches = rates.excess.ends[-1] * (2.0 * counts.max()) ** 2
    return of_pairs, float(15 + (5 * trials + 60 * searches) / events) if events else np.inf

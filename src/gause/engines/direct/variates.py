"""Random numbers for runs that go side by side: an SFC64 generator in each lane.

A run's generator depends on the seed and on the run's number alone, and no arithmetic crosses from
one lane to another. So neither its neighbours nor the processor's vector width can change it.
"""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import inline, routine
from gause.compiler.vectors import load, reinterpret, spread, store
from gause.core.checks import Floats
from gause.engines.thinning.bits import sfc64

Words: TypeAlias = NDArray[np.uint64]  # generators are (a, b, c, counter) × lanes

BLOCK = 16  # events whose variates are drawn together, so that their logarithms overlap

_ONE, _ROOT_HALF, _TWO_TO_52 = np.array([1, np.sqrt(0.5), 2**52]).view(np.uint64)
_MANTISSA = np.uint64(2**52 - 1)
_ARTANH = 2 / np.arange(19.0, 0, -2)  # the series of 2 artanh(s) / s in s², from its last term
_SEARCH_BELOW = 10  # the mean from which a binomial draw goes by rejection
_STIRLING_FROM = 10_000


@inline
def seed(generators: Words, lane: int, key: Words, run: int) -> None:
    """Each word of state is the output of SplitMix64 for this run, from one word of the `key`."""
    for row in range(3):
        word = key[row] + np.uint64(run) * np.uint64(0x9E3779B97F4A7C15)
        word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        generators[row, lane] = word ^ (word >> np.uint64(31))
    generators[3, lane] = 1


@routine
def refill(generators: Words, variates: Floats) -> None:
    """A `BLOCK` of exponential vectors, and then one of uniform ones."""
    a, b, c, counter = (
        load(generators, 0),
        load(generators, 1),
        load(generators, 2),
        load(generators, 3),
    )
    for k in range(2 * BLOCK):
        word, a, b, c = sfc64(a, b, c, counter)
        counter = counter + np.uint64(1)
        # An odd multiple of 2⁻⁵³, so never 0 or 1.
        store(variates, k, reinterpret((word >> np.uint64(12)) | _ONE) - (1 - 2.0**-53))
    store(generators, 0, a)
    store(generators, 1, b)
    store(generators, 2, c)
    store(generators, 3, counter)
    for k in range(BLOCK):
        store(variates, k, minus_log(load(variates, k)))


@inline
def minus_log(x: Any) -> Any:
    """−ln x in each lane, to a few roundings, for normal floats.

    With x = 2ᵏ m and m between √½ and √2, ln m = 2 artanh((m − 1) / (m + 1)).
    """
    shifted = reinterpret(x) + (_ONE - _ROOT_HALF)
    k = reinterpret((shifted >> np.uint64(52)) | _TWO_TO_52) - (2.0**52 + 1023)
    m = reinterpret((shifted & _MANTISSA) + _ROOT_HALF)
    s = (m - 1.0) / (m + 1.0)
    square = s * s
    fourth, even, odd = square * square, spread(_ARTANH[1]), spread(_ARTANH[0])
    for term in range(2, len(_ARTANH), 2):  # two sums, which need not wait for each other
        even, odd = even * fourth + _ARTANH[term + 1], odd * fourth + _ARTANH[term]
    return k * -math.log(2) - (even + odd * square) * s


@inline
def uniform(generators: Words, lane: int) -> float:
    """One such variate in one lane, without moving the others."""
    own = generators[:, lane]
    word, own[0], own[1], own[2] = sfc64(own[0], own[1], own[2], own[3])
    own[3] += np.uint64(1)
    return ((word >> np.uint64(12)) + 0.5) * 2.0**-52


@routine
def binomial(generators: Words, lane: int, trials: float, chance: float) -> float:
    """NumPy's needs a `Generator`, which compiled code cannot make for each run."""
    rarer = min(chance, 1 - chance)
    if trials * rarer == 0:
        count = 0.0
    elif trials * rarer < _SEARCH_BELOW:
        count = _by_search(uniform(generators, lane), trials, rarer)
    else:
        count = _by_rejection(generators, lane, trials, rarer)
    return count if chance <= 0.5 else trials - count


@inline
def _by_search(level: float, n: float, p: float) -> float:
    """Inversion of the distribution function."""
    count, mass, odds = 0.0, math.exp(n * math.log1p(-p)), p / (1 - p)
    while level > mass > 0 and count < n:
        level, count = level - mass, count + 1
        mass *= odds * (n - count + 1) / count
    return count


@inline
def _by_rejection(generators: Words, lane: int, n: float, p: float) -> float:
    """Hörmann's (1993) transformed rejection with squeeze, BTRS, in his symbols."""
    sd, mode = math.sqrt(n * p * (1 - p)), np.floor((n + 1) * p)
    b = 1.15 + 2.53 * sd
    a = -0.0873 + 0.0248 * b + 0.01 * p
    while True:
        u, v = uniform(generators, lane) - 0.5, uniform(generators, lane)
        us = 0.5 - abs(u)
        k = np.floor((2 * a / us + b) * u + n * p + 0.5)
        if k < 0 or k > n:
            continue
        if us >= 0.07 and v <= 0.92 - 4.2 / b:
            return k
        over_mode = -_log_rise(mode, k - mode) - _log_rise(n - mode, mode - k)
        over_mode += (k - mode) * math.log(p / (1 - p))
        if math.log(v * (2.83 + 5.1 / b) * sd / (a / (us * us) + b)) <= over_mode:
            return k


@inline
def _log_rise(n: float, more: float) -> float:
    """ln((n + more)! / n!). For large numbers by Stirling's series, whose terms cannot cancel."""
    if min(n, n + more) < _STIRLING_FROM:
        return math.lgamma(n + more + 1) - math.lgamma(n + 1)
    leading = (n + 0.5) * math.log1p(more / n) + more * (math.log(n + more) - 1)
    return leading - more / (12 * n * (n + more))

"""Step-size control for the leaps.

It depends on the present state alone. To shorten or repeat a leap because of its own outcome would
bias the law. A leap is exact while the rates per individual stay fixed, so only their change
limits it: a fast rate costs nothing if its species is absent, or decays and disturbs no other.
"""

import math

import numpy as np

from gause.compiler.jit import inline, routine
from gause.core.checks import Ints
from gause.engines.leaping.state import Rates, Scratch, effects, set_rates

# Limits on what may happen in a leap of length h, as multiples of a power of the reach.
_GROWTH = 2.0  # h × a growth rate, so that a rare species cannot become important unseen
_DRIFT = 1.0  # h² × the speed at which a rate per individual moves
_NOISE = 0.02  # h³ × the variance that such a rate gains in a unit of time
_EXCESS = 1 / 8  # the relative error in the variance that a species gains from faster ones
_POTENT = 0.05  # h × the effect of one immigrant, above which its arrival ends the leap


@routine
def survey(rates: Rates, counts: Ints, work: Scratch, reach: float) -> tuple[float, float, float]:
    """The longest leap, the rate of births and deaths, and the net growth of the total count.

    It leaves the counts in `work.point`, and the rates there in `work.births` and `work.deaths`.
    """
    for i in range(len(counts)):
        work.point[i] = counts[i]
    set_rates(rates, work)
    speeds, turnovers = work.first, work.second
    total, rise = 0.0, 0.0
    for i in range(len(counts)):
        gains = rates.immigration[i] + counts[i] * work.births[i]
        losses = counts[i] * work.deaths[i]
        turnovers[i], speeds[i] = gains + losses, abs(gains - losses)
        if gains > 0:  # one lucky family grows at the birth rate, even if the mean does not
            speeds[i] += work.births[i]
        total += gains + losses
        rise += gains - losses
    pace = _pace_of_change(rates, counts, work, reach)
    pace = max(pace, _pace_of_passed_noise(rates, counts, work, pace, reach))
    pace = max(pace, _response(rates, counts, work) / reach)
    return 1 / pace if pace > 0 else np.inf, total, rise


@inline
def _pace_of_change(rates: Rates, counts: Ints, work: Scratch, reach: float) -> float:
    """The leaps in a unit of time that growth, drift and noise call for."""
    speeds, turnovers, drifts, variances = work.first, work.second, work.third, work.fourth
    for i in range(len(counts)):
        drifts[i] = variances[i] = 0.0
    for j in range(len(counts)):
        speed, turnover = speeds[j], turnovers[j]
        if turnover > 0:
            for i in range(len(counts)):
                strength = rates.strength[j, i]
                drifts[i] += strength * speed
                variances[i] += strength * strength * turnover

    fastest, drift, variance, following = 0.0, 0.0, 0.0, 0.0
    for i in range(len(counts)):
        if counts[i] == 0 and rates.immigration[i] == 0:
            continue
        growth = work.births[i] - work.deaths[i]
        fastest = max(fastest, growth)
        if growth < 0:
            # A species that forgets its past within a leap needs only a small relative change.
            allowed = -growth * reach * reach / 16
            pace = max(drifts[i] / allowed, variances[i] / (allowed * allowed))
            if pace < -growth:
                following = max(following, pace)
                continue
        drift, variance = max(drift, drifts[i]), max(variance, variances[i])
    pace = max(fastest / _GROWTH, math.sqrt(drift / _DRIFT))
    if variance > _NOISE * pace**3:
        pace = (variance / _NOISE) ** (1 / 3)
    return max(pace / reach, following)


@inline
def _pace_of_passed_noise(
    rates: Rates, counts: Ints, work: Scratch, pace: float, reach: float
) -> float:
    """The leaps in a unit of time at which short-lived species pass on the right amount of noise.

    A species with turnover T and rate of decay λ adds a² T / λ² in unit time to the variance of
    ln n of one on which its effect is a. A leap holds its momentary departure for too long, which
    overstates that by a share of under 0.009 (λh)³, and of under λh / 4. The excess must be small
    beside all the variance that the recipient gains.
    """
    turnovers, passed, excess = work.second, work.third, work.fourth
    allowed, fastest = _EXCESS * reach * reach, 0.0
    harmless = (allowed / 0.009) ** (1 / 3)  # as a value of λh
    for i in range(len(counts)):
        passed[i] = excess[i] = 0.0
    for j in range(len(counts)):
        decay = work.deaths[j] - work.births[j]
        if turnovers[j] > 0 and decay > harmless * pace:
            fastest = max(fastest, decay)
            for i in range(len(counts)):
                if i != j:
                    variance = (rates.net[j, i] * counts[i] / decay) ** 2 * turnovers[j]
                    passed[i] += variance
                    excess[i] += variance * decay / 4
    needed = 0.0
    for i in range(len(counts)):
        if excess[i] > 0:
            needed = max(needed, excess[i] / (allowed * (turnovers[i] + passed[i])))
    return min(needed, fastest / harmless)


@inline
def _response(rates: Rates, counts: Ints, work: Scratch) -> float:
    """A bound on how fast a disturbance feeds back: the spectral radius of M = |A| diag(n).

    It is the smaller of two bounds from M 1 and M² 1. Unlike the row sums of M, they see that a
    strong effect which is not returned is no feedback.
    """
    once, weighted, twice = work.first, work.second, work.third
    effects(rates.strength, work.point, once)
    for i in range(len(counts)):
        weighted[i] = once[i] * counts[i]
    effects(rates.strength, weighted, twice)
    ratio, largest = 0.0, 0.0
    for i in range(len(counts)):
        if weighted[i] > 0:
            ratio, largest = max(ratio, twice[i] / once[i]), max(largest, twice[i])
    return min(ratio, math.sqrt(largest))


@inline
def approach(rates: Rates, work: Scratch, left: float, reach: float) -> float:
    """A span that halves the time `left` to a sample, down to the shortest stay of an immigrant.

    Such a species ends a leap in balance with the last stage's rates, which are extrapolated. Ever
    shorter leaps bring it into balance with the real ones before it is recorded.
    """
    decay = 0.0
    for i in range(len(work.point)):
        varies = work.births[i] != rates.birth[i] or work.deaths[i] != rates.death[i]
        if varies and rates.immigration[i] > 0:
            decay = max(decay, work.deaths[i] - work.births[i])
    return left / 2 if left * decay > 2 * reach else left


@inline
def first_arrival(
    rates: Rates, counts: Ints, work: Scratch, span: float, reach: float, rng: np.random.Generator
) -> tuple[float, int]:
    """Set the inflow of a leap. Returns its span, and the species that arrives at its end or −1.

    One individual of an absent species may change the others' rates so much that a visit within a
    leap would matter. Its arrivals are left out of the leap, which ends at the first of them. They
    are a Poisson process that depends on nothing else, so this adds no bias.
    """
    visitor, limit = -1, _POTENT * reach / span
    for j in range(len(counts)):
        work.inflow[j] = rates.immigration[j]
        if counts[j] > 0 or rates.immigration[j] == 0:
            continue
        effect = 0.0
        for i in range(len(counts)):
            effect = max(effect, rates.strength[j, i])
        if effect > limit:
            work.inflow[j] = 0.0
            wait = rng.standard_exponential() / rates.immigration[j]
            if wait < span:
                span, visitor = wait, j
    return span, visitor

"""One species at fixed rates: a linear birth–death process with immigration (Kendall 1948).

With birth rate b, death rate d and immigration m, let E = (exp((b − d) t) − 1) / (b − d). After a
time t, each individual's family has died out with chance d E / (1 + b E). The S families that
remain have S members, plus a negative binomial number with size S + m / b and odds b E.
"""

import math

import numpy as np

from gause.compiler.jit import inline

RARE = 16  # with fewer, a species that immigrates is watched event by event until first lost
_CEILING = 4e18  # no draw goes beyond this, so that a count fits 64 bits
_SERIES = tuple(1 / math.factorial(k) for k in range(1, 12))

# A count is drawn as a skewed normal if it has this variance and is this many standard deviations
# above zero. Short of either, the exact draws below have small means.
_NORMAL_VARIANCE = 10.0
_NORMAL_DISTANCE = 10.0


@inline
def propagate(growth: float, span: float) -> tuple[float, float]:
    """The mean size of a family after `span`, and its integral E over that time."""
    exponent = growth * span
    if abs(exponent) > 0.25:
        size = math.exp(min(exponent, 100.0))
        return size, (size - 1) / growth
    # Σ xᵏ / (k + 1)!, grouped so that the processor can work on several terms at once
    x, c = exponent, _SERIES
    square = x * x
    low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * square
    middle = (c[4] + c[5] * x) + (c[6] + c[7] * x) * square
    high = (c[8] + c[9] * x) + c[10] * square
    series = low + (middle + high * (square * square)) * (square * square)
    return 1 + exponent * series, span * series


@inline
def expected(count: float, immigration: float, growth: float, span: float) -> float:
    """The mean count after `span`."""
    if count == 0 and immigration == 0:
        return 0.0
    size, exposure = propagate(growth, span)
    return count * size + immigration * exposure


@inline
def advance(
    count: int,
    immigration: float,
    birth: float,
    death: float,
    span: float,
    watched: bool,
    rng: np.random.Generator,
) -> tuple[int, float, float, float]:
    """Draw the count after `span`.

    Returns it, its mean, the mean number of births and deaths, and the time at which the count
    first fell to zero. That is infinite if it did not, or if the species is not `watched`.
    """
    growth = birth - death
    size, exposure = propagate(growth, span)
    mean = count * size + immigration * exposure
    events = (birth + death) * count * exposure
    loss = np.inf
    if immigration > 0:
        stay = span * span / 2 if abs(growth * span) < 1e-6 else (exposure - span) / growth
        events += immigration * (span + (birth + death) * stay)
        if watched and (count < RARE or span > safe_span(count, immigration, birth, death)):
            count, loss = _follow(count, immigration, birth, death, span, rng)
            return count, mean, events, loss
    after = _draw(count, immigration, birth, death, size, exposure, rng)
    if after == 0 and watched and immigration == 0:
        loss = min(span, _time_of_loss(count, birth, death, size, exposure, rng))
    return after, mean, events, loss


@inline
def _draw(
    count: int,
    immigration: float,
    birth: float,
    death: float,
    size: float,
    exposure: float,
    rng: np.random.Generator,
) -> int:
    """The count after a time in which a family has the mean `size` and the integral `exposure`."""
    odds, losses, arrivals = birth * exposure, death * exposure, immigration * exposure
    descendants = count * size
    variance = descendants * (odds + losses) + arrivals * (1 + odds)
    mean = descendants + arrivals
    if variance < _NORMAL_VARIANCE or mean * mean < _NORMAL_DISTANCE**2 * variance:
        return _draw_exactly(count, odds, losses, size, arrivals, rng)
    asymmetry = odds * (1 + 2 * odds) + losses * (3 * odds + losses - size)
    third_cumulant = descendants * asymmetry + arrivals * (1 + odds) * (1 + 2 * odds)
    noise = _skewed_normal(variance, third_cumulant, rng)
    if size < 0.5:
        return _whole(mean + noise)
    # Only the change is rounded, since a float cannot hold every digit of a large count.
    change = count * (birth - death) * exposure + arrivals + noise
    return max(0, count + math.floor(min(change, _CEILING - count) + 0.5))


@inline
def _draw_exactly(
    count: int, odds: float, losses: float, size: float, arrivals: float, rng: np.random.Generator
) -> int:
    if size < losses:
        families = _binomial(count, size / losses, rng.random())
    else:
        families = count - _binomial(count, losses / size, rng.random())
    mean = families * odds + arrivals
    if mean == 0:
        return families
    if mean < 100 and odds < 10:
        rate = math.log1p(odds) / odds if odds > 0 else 1.0
        none = math.exp(-mean * rate)
        return families + _invert(none, mean / (1 + odds), odds / (1 + odds), rng.random())
    if odds > 1e-12:
        mean = odds * rng.standard_gamma(mean / odds)
    return families + _poisson(mean, rng)


@inline
def _poisson(mean: float, rng: np.random.Generator) -> int:
    """Count a Poisson process up to the time `mean`, skipping arrivals that are sure to come."""
    if mean > 1e6:
        return _whole(mean + _skewed_normal(mean, mean, rng))
    count = 0
    while mean > 100:
        sure = math.floor(mean - 8 * math.sqrt(mean))
        count += sure
        mean = max(mean - rng.standard_gamma(float(sure)), 0.0)
    return count + _invert(math.exp(-mean), mean, 0.0, rng.random())


@inline
def _binomial(trials: int, odds: float, uniform: float) -> int:
    """For a small mean. Unlike NumPy's, it is given odds, and keeps their digits at 10⁻¹⁵."""
    none = math.exp(-trials * math.log1p(odds))
    return min(trials, _invert(none, trials * odds, -odds, uniform))


@inline
def _invert(chance: float, level: float, slope: float, uniform: float) -> int:
    """Invert the law with P(0) = `chance` and P(k + 1) / P(k) = (level + slope k) / (k + 1)."""
    k = 0
    while uniform > chance > 0:
        uniform -= chance
        chance *= (level + slope * k) / (k + 1)
        k += 1
        if chance < 1e-18 and level + slope * k < k:  # all that is left of `uniform` is rounding
            break
    return k


@inline
def _skewed_normal(variance: float, third_cumulant: float, rng: np.random.Generator) -> float:
    """Centred noise with these cumulants once it is rounded, which adds a variance of 1/12."""
    normal, bend = rng.standard_normal(), third_cumulant / (6 * variance)
    spread = math.sqrt(variance - 2 * bend * bend - 1 / 12)
    return spread * normal + bend * (normal * normal - 1)


@inline
def _whole(value: float) -> int:
    return math.floor(min(max(value, 0.0), _CEILING) + 0.5)


@inline
def _time_of_loss(
    count: int, birth: float, death: float, size: float, exposure: float, rng: np.random.Generator
) -> float:
    """When the last of `count` families ended, given that all did within the step."""
    log_ended = -math.log1p(size / (death * exposure)) + math.log(1 - rng.random()) / count
    wait = 1 / (death * math.expm1(-log_ended))  # (1 − exp(−growth t)) / growth
    growth = birth - death
    if growth == 0:
        return wait
    return -math.log1p(max(-growth * wait, -1.0)) / growth


@inline
def safe_span(count: int, immigration: float, birth: float, death: float) -> float:
    """A time within which the chance of touching zero is negligible, for `RARE` or more.

    Either immigration alone holds the count around 40 or more, or one of the present families
    outlasts that time but for a chance of 10⁻¹⁰.
    """
    if immigration >= 40 * death:
        return np.inf
    span = max(count / 50 - 1, 0.25) / death
    return min(span, 1 / (death - birth)) if death > birth else span


@inline
def _follow(
    count: int,
    immigration: float,
    birth: float,
    death: float,
    span: float,
    rng: np.random.Generator,
) -> tuple[int, float]:
    """Follow a species that could touch zero and return, which its final count would not show.

    It takes single events while it is rare, and safe leaps otherwise, until it is first lost.
    """
    time, loss = 0.0, np.inf
    while time < span:
        piece = span - time
        if loss < np.inf:
            time = span
        elif count >= RARE:
            safe = safe_span(count, immigration, birth, death)
            time = time + safe if safe < piece else span
            piece = min(piece, safe)
        else:
            gains = immigration + birth * count
            total = gains + death * count
            time += rng.standard_exponential() / total
            if time < span:
                count += 1 if rng.random() * total < gains else -1
                if count == 0:
                    loss = time
            continue
        size, exposure = propagate(birth - death, piece)
        count = _draw(count, immigration, birth, death, size, exposure, rng)
    return count, loss

"""The paper's approximate dynamics after a top invasion (section 5.2, appendix C).

The top density is its equilibrium, plus the slowest mode around that, plus a polynomial times
exp(−ξt), fitted to the exact derivatives at the start. Each lower level follows from the equation
of the one above. All derivatives are carried as Taylor coefficients.
"""

from typing import NamedTuple

import numpy as np

from gause.compiler.jit import allocating, inline, kernel, routine
from gause.core.checks import Floats, Ints
from gause.engines.linear_algebra import least_squares, solve, triangulate
from gause.models.foodweb.levels import SLACK, Invaded, Rates, top_level

ORDER = 5  # k: the derivatives matched


class Ansatz(NamedTuple):
    """n(t) = rest + Re(amplitude × exp(mode × t)) + polynomial(t) exp(−decay × t)."""

    rest: float
    mode: complex
    amplitude: complex
    decay: float
    polynomial: Floats


@kernel
def first_order_rest(rates: Rates, occupancy: Ints, rest: Floats) -> None:
    """Put the equilibrium of eq. 26 in `rest`.

    Eq. 25 is (A + E) P = b, where the diagonal E holds the terms in 1/s. With P₀ = A⁻¹ b, Cramer's
    two determinants to first order in E have the ratio P₀ − A⁻¹ E P₀ / (1 + tr A⁻¹ E).
    """
    size = top_level(occupancy) + 1
    # The columns of E, and then b, become those of A⁻¹ E, and then P₀.
    matrix, columns = np.zeros((size, size)), np.zeros((size + 1, size))
    matrix[0, 0], columns[size, 0] = -1.0, -rates.resource
    for level in range(1, size):
        matrix[level, level], columns[size, level] = -rates.overlap, rates.mortality
        matrix[level, level - 1], matrix[level - 1, level] = rates.gain, -rates.damage
        columns[level, level] = -(1 - rates.overlap) / occupancy[level]
    solve(matrix, columns)
    trace = 0.0
    for i in range(size):
        trace += columns[i, i]
    for i in range(size):
        total = columns[size, i]
        for j in range(size):
            total -= columns[j, i] * columns[size, j] / (1 + trace)
        rest[i] = total / occupancy[i]


@kernel
def slowest_mode(rates: Rates, occupancy: Ints, rest: Floats) -> complex:
    """The eigenvalue of least modulus at the equilibrium `rest`, with ω ≥ 0."""
    size = top_level(occupancy) + 1
    jacobian = np.zeros((size, size), np.complex128)
    for i in range(size):
        jacobian[i, i] = _interaction(rates, occupancy, i, i) * rest[i]
        if i:  # only the product of these two matters, so they are balanced
            up = _interaction(rates, occupancy, i - 1, i)
            down = _interaction(rates, occupancy, i, i - 1)
            product = up * down * rest[i - 1] * rest[i]
            root = np.sqrt(abs(product))
            jacobian[i, i - 1], jacobian[i - 1, i] = root, root if product > 0 else -root
    triangulate(jacobian)
    mode = jacobian[0, 0]
    for i in range(1, size):
        if abs(jacobian[i, i]) < abs(mode):
            mode = jacobian[i, i]
    return complex(mode.real, abs(mode.imag) if abs(mode.imag) > 1e-7 * abs(mode) else 0.0)


@kernel
def fit(rates: Rates, occupancy: Ints, state: Floats, rest: Floats) -> Ansatz:
    """The ansatz for the top level, from `state` towards the equilibrium `rest`."""
    top, mode = top_level(occupancy), slowest_mode(rates, occupancy, rest)
    derivatives = _top_derivatives(rates, occupancy, state)
    derivatives[0] -= rest[top]
    # Applying the slow mode's own differential operator leaves only the fast part (C.3).
    terms = ORDER - 2 if mode.imag else ORDER - 1
    fast = np.empty(terms + 1)
    for j in range(terms + 1):
        if mode.imag:
            fast[j] = abs(mode) ** 2 * derivatives[j] - 2 * mode.real * derivatives[j + 1]
            fast[j] += derivatives[j + 2]
        else:
            fast[j] = derivatives[j + 1] - mode.real * derivatives[j]
    decay = _decay_rate(fast, abs(mode))

    basis, slow = np.zeros((ORDER, ORDER)), 1 + 0j  # the derivatives of each part, at t = 0
    for order in range(ORDER):
        basis[order, terms] = slow.real
        if mode.imag:
            basis[order, terms + 1] = slow.imag
        slow *= mode
        falling = 1.0
        for power in range(min(order + 1, terms)):
            basis[order, power] = falling * (-decay) ** (order - power)
            falling *= order - power
    # With ξ in the thousands the system is nearly singular. Solved to the letter, its tiny fast
    # part would be magnified into dips of the lowest level that the dynamics do not have.
    weights = least_squares(basis, derivatives[:ORDER], 1e-15)
    amplitude = complex(weights[terms], -weights[terms + 1] if mode.imag else 0.0)
    return Ansatz(rest[top], mode, amplitude, decay, weights[:terms])


@kernel
def evaluate(rates: Rates, occupancy: Ints, ansatz: Ansatz, time: float, state: Floats) -> None:
    """Put the approximate density of every level at `time` in `state`."""
    _evaluate(rates, occupancy, ansatz, time, state, _room_for_series(occupancy))


@allocating
def _room_for_series(occupancy: Ints) -> Floats:
    """Level × Taylor coefficient, with zeros above the top, and last a spare row."""
    return np.zeros((top_level(occupancy) + 3, max(top_level(occupancy) + 1, ORDER)))


@routine
def _evaluate(
    rates: Rates, occupancy: Ints, ansatz: Ansatz, time: float, state: Floats, series: Floats
) -> None:
    top = len(series) - 3
    _top_series(ansatz, time, top + 1, series[top], series[top + 2])
    growth = series[0]  # ṅ/n of one level. The resource's own row is filled last, and is short.
    for level in range(top, 0, -1):
        for m in range(level):
            known = (m + 1) * series[level, m + 1]
            for j in range(m):
                known -= growth[j] * series[level, m - j]
            growth[m] = known / series[level, 0]
        own = 1 + rates.overlap * (occupancy[level] - 1)
        for m in range(level):
            needs = growth[m] + own * series[level, m] + rates.mortality * (m == 0)
            needs += rates.damage * occupancy[level + 1] * series[level + 1, m]
            series[level - 1, m] = needs / (rates.gain * occupancy[level - 1])
    for level in range(top + 1):
        state[level] = series[level, 0]


@kernel
def approximate(web: Invaded, state: Floats, rest: Floats, doomed: int) -> tuple[int, float]:
    """Move `state` to the first fall of a `doomed` level through the threshold.

    Returns that level and the time taken; or 0, if the ansatz has no meaning or shows no fall.
    """
    for level in range(top_level(web.occupancy) + 1):
        if rest[level] <= 0 or not state[level] > 0:
            return 0, 0.0
    ansatz, series = fit(web.rates, web.occupancy, state, rest), _room_for_series(web.occupancy)
    trial = np.empty(len(state))
    low, high = 0.0, 0.05 / max(ansatz.decay, abs(ansatz.mode))
    while not _fallen(web, ansatz, doomed, high, trial, series):
        low, high = high, max(1.1 * high, high + 0.05 / max(ansatz.decay, abs(ansatz.mode)))
        if not high * abs(ansatz.mode.real) < 50:
            return 0, 0.0
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (
            (low, middle) if _fallen(web, ansatz, doomed, middle, trial, series) else (middle, high)
        )
    return _fallen(web, ansatz, doomed, high, state, series), high


@routine
def _fallen(
    web: Invaded, ansatz: Ansatz, doomed: int, time: float, state: Floats, series: Floats
) -> int:
    """The highest doomed level that is below the threshold at `time`, or 0."""
    _evaluate(web.rates, web.occupancy, ansatz, time, state, series)
    for level in range(top_level(web.occupancy), 0, -1):
        if doomed >> level & 1 and state[level] < web.rates.threshold * (1 - SLACK):
            return level
    return 0


@inline
def _interaction(rates: Rates, occupancy: Ints, row: int, column: int) -> float:
    """The matrix of eq. 15, in which each level is one variable, on or beside its diagonal."""
    if row == column:
        return float(-1 - rates.overlap * (occupancy[row] - 1))
    return float((rates.gain if column < row else -rates.damage) * occupancy[column])


@allocating
def _top_derivatives(rates: Rates, occupancy: Ints, state: Floats) -> Floats:
    """The exact derivatives 0 to k of the top density (C.1)."""
    size = top_level(occupancy) + 1
    series, growth = np.zeros((ORDER + 1, size)), np.zeros((ORDER, size))
    for i in range(size):
        series[0, i], growth[0, i] = state[i], -rates.mortality if i else rates.resource
    derivatives, factorial = np.empty(ORDER + 1), 1.0
    derivatives[0] = state[size - 1]
    for m in range(ORDER):
        for i in range(size):
            for j in range(max(i - 1, 0), min(i + 2, size)):
                growth[m, i] += _interaction(rates, occupancy, i, j) * series[m, j]
            for j in range(m + 1):
                series[m + 1, i] += growth[j, i] * series[m - j, i] / (m + 1)
        factorial *= m + 1
        derivatives[m + 1] = factorial * series[m + 1, size - 1]
    return derivatives


@allocating
def _decay_rate(fast: Floats, scale: float) -> float:
    """ξ: the largest positive root of eq. C.2 or C.4, or else where its modulus is least.

    As printed, the right sides of those equations lack their power of ξ.
    """
    degree, binomial = len(fast) - 1, 1.0
    coefficients, slopes = np.empty(degree + 1), np.empty(degree)
    for j in range(degree + 1):
        coefficients[j] = binomial * fast[j]
        binomial *= (degree - j) / (j + 1)
    for j in range(degree):
        slopes[j] = (degree - j) * coefficients[j]
    best = 0.0
    for root in _positive_roots(coefficients):
        best = max(best, root)
    if best:
        return best
    best, least = 1e-3 * scale, abs(coefficients[-1])
    for turn in _positive_roots(slopes):
        value = 0.0
        for coefficient in coefficients:
            value = value * turn + coefficient
        if abs(value) < least:
            best, least = turn, abs(value)
    return best


@allocating
def _positive_roots(coefficients: Floats) -> Floats:
    """As eigenvalues of the companion matrix, in units that keep its entries near 1."""
    first, last = 0, len(coefficients) - 1
    while last > 0 and not coefficients[last]:
        last -= 1
    while first < last and not coefficients[first]:
        first += 1
    degree = last - first
    companion, roots, count = np.zeros((degree, degree), np.complex128), np.empty(degree), 0
    unit = abs(coefficients[last] / coefficients[first]) ** (1 / degree)
    divisor = coefficients[first]
    for j in range(degree):
        divisor *= unit
        companion[0, j] = -coefficients[first + j + 1] / divisor
        if j:
            companion[j, j - 1] = 1.0
    triangulate(companion)
    for j in range(degree):
        if abs(companion[j, j].imag) < 1e-7 * companion[j, j].real:
            roots[count] = unit * companion[j, j].real
            count += 1
    return roots[:count]


@inline
def _top_series(ansatz: Ansatz, time: float, count: int, series: Floats, shifted: Floats) -> None:
    """Put the ansatz's first Taylor coefficients around `time` in `series`."""
    terms = len(ansatz.polynomial)
    for j in range(terms):
        shifted[j] = ansatz.polynomial[j]
    for low in range(terms):  # Horner's shift of the polynomial's origin
        for j in range(terms - 2, low - 1, -1):
            shifted[j] += time * shifted[j + 1]
    angle, fast = ansatz.mode.imag * time, np.exp(-ansatz.decay * time)
    slow = (
        ansatz.amplitude * np.exp(ansatz.mode.real * time) * complex(np.cos(angle), np.sin(angle))
    )
    for m in range(count):
        series[m] = 0.0 if m else ansatz.rest
    for m in range(count):
        series[m] += slow.real
        for j in range(min(terms, count - m)):
            series[m + j] += fast * shifted[j]
        share = 1 / (m + 1)
        slow, fast = slow * ansatz.mode * share, -fast * ansatz.decay * share

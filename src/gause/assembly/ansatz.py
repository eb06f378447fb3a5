"""The paper's approximate dynamics after a top invasion (section 5.2, appendix C).

The top density is its equilibrium, plus the slowest mode around that, plus a polynomial times
exp(−ξt), fitted to the exact derivatives at the start. Each lower level follows from the equation
of the one above. All derivatives are carried as Taylor coefficients.
"""

from typing import NamedTuple

import numpy as np

from gause.assembly.levels import SLACK, Invaded, Rates, top_level
from gause.code.jit import kernel
from gause.core.checks import Floats, Ints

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
    matrix, known, small = np.zeros((size, size)), np.empty(size), np.zeros(size)
    matrix[0, 0], known[0] = -1.0, -rates.resource
    for level in range(1, size):
        matrix[level, level], known[level] = -rates.overlap, rates.mortality
        matrix[level, level - 1], matrix[level - 1, level] = rates.gain, -rates.damage
        small[level] = -(1 - rates.overlap) / occupancy[level]
    inverse = np.linalg.inv(matrix)
    leading, trace = np.zeros(size), 0.0
    for i in range(size):
        trace += inverse[i, i] * small[i]
        for j in range(size):
            leading[i] += inverse[i, j] * known[j]
    for i in range(size):
        total = leading[i]
        for j in range(size):
            total -= inverse[i, j] * small[j] * leading[j] / (1 + trace)
        rest[i] = total / occupancy[i]


@kernel
def slowest_mode(rates: Rates, occupancy: Ints, rest: Floats) -> complex:
    """The eigenvalue of least modulus at the equilibrium `rest`, with ω ≥ 0."""
    matrix = _interactions(rates, occupancy)
    jacobian = matrix * rest[: len(matrix)].reshape(-1, 1)
    values = np.linalg.eigvals(jacobian.astype(np.complex128))
    mode = values[np.argmin(np.abs(values))]
    return complex(mode.real, abs(mode.imag) if abs(mode.imag) > 1e-7 * abs(mode) else 0.0)


@kernel
def fit(rates: Rates, occupancy: Ints, state: Floats, rest: Floats) -> Ansatz:
    """The ansatz for the top level, from `state` towards the equilibrium `rest`."""
    top, mode = top_level(occupancy), slowest_mode(rates, occupancy, rest)
    derivatives = _top_derivatives(rates, occupancy, state)
    derivatives[0] -= rest[top]
    # Applying the slow mode's own differential operator leaves only the fast part (C.3).
    if mode.imag:
        fast = (
            abs(mode) ** 2 * derivatives[:-2] - 2 * mode.real * derivatives[1:-1] + derivatives[2:]
        )
    else:
        fast = derivatives[1:] - mode.real * derivatives[:-1]
    terms = len(fast) - 1
    decay = _decay_rate(fast, abs(mode))

    basis = np.zeros((ORDER, ORDER))  # the derivatives of each part, at t = 0
    for order in range(ORDER):
        basis[order, terms] = (mode**order).real
        if mode.imag:
            basis[order, terms + 1] = (mode**order).imag
        falling = 1.0
        for power in range(min(order + 1, terms)):
            basis[order, power] = falling * (-decay) ** (order - power)
            falling *= order - power
    weights = np.linalg.lstsq(basis, derivatives[:ORDER], 1e-15)[0]
    amplitude = complex(weights[terms], -weights[terms + 1] if mode.imag else 0.0)
    return Ansatz(rest[top], mode, amplitude, decay, weights[:terms])


@kernel
def evaluate(rates: Rates, occupancy: Ints, ansatz: Ansatz, time: float, state: Floats) -> None:
    """Put the approximate density of every level at `time` in `state`."""
    top = top_level(occupancy)
    series = np.zeros((top + 2, top + 1))  # level × Taylor coefficient
    _top_series(ansatz, time, series[top])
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
    top = top_level(web.occupancy)
    if rest[: top + 1].min() <= 0 or not np.all(state[: top + 1] > 0):
        return 0, 0.0
    ansatz, trial = fit(web.rates, web.occupancy, state, rest), state.copy()
    low, high = 0.0, 0.05 / max(ansatz.decay, abs(ansatz.mode))
    while not _fallen(web, ansatz, doomed, high, trial):
        low, high = high, max(1.1 * high, high + 0.05 / max(ansatz.decay, abs(ansatz.mode)))
        if not high * abs(ansatz.mode.real) < 50:
            return 0, 0.0
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (low, middle) if _fallen(web, ansatz, doomed, middle, trial) else (middle, high)
    return _fallen(web, ansatz, doomed, high, state), high


@kernel
def _fallen(web: Invaded, ansatz: Ansatz, doomed: int, time: float, state: Floats) -> int:
    """The highest doomed level that is below the threshold at `time`, or 0."""
    evaluate(web.rates, web.occupancy, ansatz, time, state)
    for level in range(top_level(web.occupancy), 0, -1):
        if doomed >> level & 1 and state[level] < web.rates.threshold * (1 - SLACK):
            return level
    return 0


@kernel
def _interactions(rates: Rates, occupancy: Ints) -> Floats:
    """The matrix of eq. 15, in which each level is one variable."""
    top = top_level(occupancy)
    matrix = np.zeros((top + 1, top + 1))
    for level in range(top + 1):
        matrix[level, level] = -1 - rates.overlap * (occupancy[level] - 1)
        if level:
            matrix[level, level - 1] = rates.gain * occupancy[level - 1]
            matrix[level - 1, level] = -rates.damage * occupancy[level]
    return matrix


@kernel
def _top_derivatives(rates: Rates, occupancy: Ints, state: Floats) -> Floats:
    """The exact derivatives 0 to k of the top density (C.1)."""
    matrix = _interactions(rates, occupancy)
    size = len(matrix)
    series, growth = np.zeros((ORDER + 1, size)), np.zeros((ORDER, size))
    for i in range(size):
        series[0, i], growth[0, i] = state[i], -rates.mortality if i else rates.resource
    derivatives, factorial = np.full(ORDER + 1, state[size - 1]), 1.0
    for m in range(ORDER):
        for i in range(size):
            for j in range(size):
                growth[m, i] += matrix[i, j] * series[m, j]
            for j in range(m + 1):
                series[m + 1, i] += growth[j, i] * series[m - j, i] / (m + 1)
        factorial *= m + 1
        derivatives[m + 1] = factorial * series[m + 1, size - 1]
    return derivatives


@kernel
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
    roots = _positive_roots(coefficients)
    if roots.size > 0:
        return roots.max()
    best, least = 1e-3 * scale, abs(coefficients[-1])
    for turn in _positive_roots(slopes):
        value = 0.0
        for coefficient in coefficients:
            value = value * turn + coefficient
        if abs(value) < least:
            best, least = turn, abs(value)
    return best


@kernel
def _positive_roots(coefficients: Floats) -> Floats:
    roots = np.roots(coefficients.astype(np.complex128))
    return roots.real[(np.abs(roots.imag) < 1e-7 * np.abs(roots)) & (roots.real > 0)]


@kernel
def _top_series(ansatz: Ansatz, time: float, series: Floats) -> None:
    """Add the ansatz's Taylor coefficients around `time` to `series`."""
    shifted = ansatz.polynomial.copy()
    for low in range(len(shifted)):  # Horner's shift of the polynomial's origin
        for j in range(len(shifted) - 2, low - 1, -1):
            shifted[j] += time * shifted[j + 1]
    slow, fast = ansatz.amplitude * np.exp(ansatz.mode * time), np.exp(-ansatz.decay * time)
    series[0] += ansatz.rest
    for m in range(len(series)):
        series[m] += slow.real
        for j in range(min(len(shifted), len(series) - m)):
            series[m + j] += fast * shifted[j]
        slow, fast = slow * ansatz.mode / (m + 1), -fast * ansatz.decay / (m + 1)

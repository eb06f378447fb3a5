"""Adiabatic elimination of fast species that sit at a stable equilibrium.

If some species return to their equilibrium far faster than the others move it, the others feel
only their mean. That mean is linear in the others' counts, so it can be folded into their rates.
The fast species are left out of the leap, and drawn from their stationary law at its end.
That fails for a *potent* species, one individual of which moves them by a standard deviation. The
leap ends when one arrives, and none is taken while one is there.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from gause.core.checks import Floats, Ints
from gause.engines.leaping import clock, control
from gause.engines.leaping.state import Plan, Rates, State, scratch
from gause.engines.stops import FINISHED, PAUSED

_MOST_FAST = 64  # more would make the linear algebra dearer than the steps that it saves
_GAP = 10.0  # between the speeds of two species, for the faster alone to be tried as fast
_DISTANCE = 16.0  # standard deviations from zero or a tipping point, which puts both out of reach
_MEMORY = 30.0  # relaxation times in the shortest leap, so that its end is a fresh draw


class Balance(NamedTuple):
    """The fast species' stationary law, by the linear-noise approximation."""

    fast: Ints  # their indices
    mean: Floats
    spread: Floats  # a square root of the covariance
    response: Floats  # of the mean to the others' counts, fast × species
    relaxation: float  # the slowest rate of return
    diffusion: Floats  # the covariance that the time integrals of their counts gain in unit time

    @property
    def deviation(self) -> Floats:
        return np.linalg.norm(self.spread, axis=1)

    @property
    def potent(self) -> NDArray[np.bool_]:
        return np.asarray((np.abs(self.response) > self.deviation[:, None]).any(axis=0))


def leap(
    rates: Rates,
    state: State,
    plan: Plan,
    end: float,
    progress: clock.Progress,
    rng: np.random.Generator,
) -> clock.Progress | None:
    """Take one leap, to `end` at most, or return None if no species can be left out of it."""
    _, time, events, sampled = progress
    counts = state.counts.astype(float)
    turnover = _linearise(rates, counts)[1]
    longest = min(end - time, (plan.max_events - events) / turnover.sum() / 2)
    found = reduction(rates, state.counts, plan.reach, longest, plan.until - time)
    if found is None:
        return None
    balance, reduced, span = found
    fast, visitors = balance.fast, np.flatnonzero(balance.potent & (rates.immigration > 0))
    waits = rng.standard_exponential(len(visitors)) / rates.immigration[visitors]
    span = min(span, waits.min(initial=np.inf))

    part = plan._replace(until=end if span == end - time else time + span)
    work, start = scratch(len(counts)), (PAUSED, time, events, 0)
    status, reached, events, _ = clock.advance(
        reduced, state, work, part, np.empty(0), start, 100, rng
    )
    mean = balance.mean + balance.response @ (state.counts - counts)
    state.counts[fast] = np.maximum(np.rint(mean + balance.spread @ rng.normal(size=len(fast))), 1)
    if len(state.lowest):  # nothing says how far they strayed
        state.lowest[fast[state.lowest[fast] > 0]] = np.nan
    if status == FINISHED:
        state.counts[visitors[waits == span]] = 1
    later = _linearise(rates, state.counts.astype(float))[1]
    events += float(turnover[fast].sum() + later[fast].sum()) / 2 * (reached - time)
    return PAUSED if status == FINISHED else status, reached, events, sampled


def reduction(
    rates: Rates, whole: Ints, reach: float, longest: float, remaining: float
) -> tuple[Balance, Rates, float] | None:
    """The most species that can be left out of a leap, the others' rates then, and its length."""
    counts = whole.astype(float)
    drift, turnover, jacobian = _linearise(rates, counts)
    for fast in _candidates(jacobian, counts, turnover):
        balance = _balance(rates, counts, fast, reach)
        if balance is None:
            continue
        potent = balance.potent
        if np.any(potent & (counts > 0) & (turnover > 0)):
            continue
        reduced = _fold(rates, counts, balance)
        span = _span(reduced, whole, drift * ~potent, turnover * ~potent, balance, reach)
        span = min(span, longest)
        if span * balance.relaxation < _MEMORY:
            continue
        if not _passes_noise_on(rates, counts, turnover, balance, remaining, reach):
            return balance, reduced, span
    return None


def _linearise(rates: Rates, counts: Floats) -> tuple[Floats, Floats, Floats]:
    """Each species' net growth, its births and deaths in unit time, and the Jacobian."""
    growth = rates.birth - rates.death + counts @ rates.net
    turnover = rates.immigration + counts * (rates.birth + rates.death + counts @ rates.strength)
    jacobian = np.diag(growth) + counts[:, None] * rates.net.T
    return rates.immigration + counts * growth, turnover, jacobian


def _candidates(jacobian: Floats, counts: Floats, turnover: Floats) -> list[Ints]:
    """Sets of abundant species that are well faster than all other such, the largest first."""
    speeds = np.sqrt(np.abs(jacobian * jacobian.T).sum(axis=1))
    abundant = np.flatnonzero((counts > _DISTANCE**2) & (turnover > 0))
    order = abundant[np.argsort(-speeds[abundant])]
    gaps = speeds[order] > _GAP * np.append(speeds[order[1:]], 0)
    return [order[: last + 1] for last in np.flatnonzero(gaps[:_MOST_FAST])[::-1]]


def _balance(rates: Rates, counts: Floats, fast: Ints, reach: float) -> Balance | None:
    """The law of the `fast` species, if they have reached a stable equilibrium far from zero."""
    block, point = np.ix_(fast, fast), counts.copy()
    for _ in range(3):  # Newton's method, which starts close or is of no use
        drift, turnover, jacobian = _linearise(rates, point)
        eigenvalues = np.linalg.eigvals(jacobian[block])
        relaxation = -float(eigenvalues.real.max())
        if relaxation <= 1e-9 * np.abs(eigenvalues).max():
            return None
        inverse = np.linalg.inv(jacobian[block])
        point[fast] -= inverse @ drift[fast]
        if np.any(np.abs(point - counts) > counts / 2):
            return None
    covariance = linalg.solve_continuous_lyapunov(jacobian[block], -np.diag(turnover[fast]))
    deviation = np.sqrt(np.abs(np.diag(covariance)))
    # Fluctuations shift the mean by about one individual, since the rates are quadratic.
    # The shift is also the variance over the distance to the nearest other equilibrium.
    shift = -inverse @ (rates.net[block] * covariance).sum(axis=0)
    mean = point[fast] + shift
    settled = np.abs(counts[fast] - mean) <= 6 * deviation + mean * _lag(reach)
    secure = (mean >= _DISTANCE * deviation) & (deviation >= _DISTANCE * np.abs(shift))
    if not np.all(settled & secure):
        return None
    response = -inverse @ jacobian[fast]
    response[:, fast] = 0
    variances, axes = np.linalg.eigh(covariance / np.outer(deviation, deviation))
    spread = deviation[:, None] * axes * np.sqrt(np.maximum(variances, 0))
    return Balance(fast, mean, spread, response, relaxation, inverse * turnover[fast] @ inverse.T)


def _fold(rates: Rates, counts: Floats, balance: Balance) -> Rates:
    """The rates of the other species with the fast ones at their mean, which then stand still."""
    fast, slow = balance.fast, np.ones(len(counts))
    slow[fast] = 0
    offset, pairs = balance.mean - balance.response @ counts, np.outer(slow, slow)
    benefit = (rates.benefit + balance.response.T @ rates.benefit[fast]) * pairs
    harm = (rates.harm + balance.response.T @ rates.harm[fast]) * pairs
    return Rates(
        immigration=rates.immigration * slow * ~balance.potent,
        birth=(rates.birth + offset @ rates.benefit[fast]) * slow,
        death=(rates.death + offset @ rates.harm[fast]) * slow,
        benefit=benefit,
        harm=harm,
        net=benefit - harm,
        strength=np.abs(benefit) + np.abs(harm),
    )


def _span(
    reduced: Rates, counts: Ints, drift: Floats, turnover: Floats, balance: Balance, reach: float
) -> float:
    """The longest leap that moves the equilibrium little; zero if the fast species would lag."""
    span, _, _ = control.survey(reduced, counts, scratch(len(counts)), reach)
    relative = balance.response / balance.mean[:, None]
    speed = (np.abs(relative) @ np.abs(drift)).max()
    variance = (relative**2 @ turnover).max()
    pace = max(reach / span, 4 * speed, 16 * variance / reach)
    # They follow the others' noise with a delay, and what that adds must be small beside their own.
    delayed = (balance.response**2 @ turnover / balance.deviation**2).max() / balance.relaxation
    if pace > _lag(reach) * balance.relaxation or delayed > 10 * _lag(reach):
        return 0.0
    return float(reach / pace) if pace > 0 else np.inf


def _passes_noise_on(
    rates: Rates, counts: Floats, turnover: Floats, balance: Balance, remaining: float, reach: float
) -> bool:
    """Whether the fast species' fluctuations would add to another's own enough to matter."""
    effects = rates.net[balance.fast]
    passed = (effects * (balance.diffusion @ effects)).sum(axis=0)  # to the variance of ln n
    passed[balance.fast] = 0
    lag = _lag(reach)
    return bool(np.any((passed * counts**2 > lag * turnover) & (passed * remaining > lag**4)))


def _lag(reach: float) -> float:
    """The largest ratio of the slow rates to the fast, which is also the relative error."""
    return reach**2 / 40

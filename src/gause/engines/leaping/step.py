"""One leap: two stages, in each of which the species branch independently at fixed rates.

*Drift.* The stages' rates come from the four points of a Runge–Kutta step along the ODE, taken in
the rates per individual. Large populations therefore follow the ODE to fourth order in the step,
or third with immigration.

*Noise.* The second stage also answers the first one's departure from its mean, with the weight
that makes the law right to second order (the θ-trapezoidal rule). A first stage of 3/4, with the
departure carried on for a third of the step, makes the variance near an equilibrium right to third
order. With equal stages, predator–prey cycles would gain amplitude too fast.
"""

import numpy as np

from gause.compiler.jit import inline
from gause.engines.leaping import branching, minima
from gause.engines.leaping.state import Rates, Scratch, State, effects, set_rates

_SHARE = 3 / 4
_WEIGHT = 1 / (2 * _SHARE * (1 - _SHARE))


@inline
def leap(
    rates: Rates,
    state: State,
    work: Scratch,
    time: float,
    span: float,
    stop_at_loss: bool,
    rng: np.random.Generator,
) -> tuple[float, float]:
    """Leap over `span` from the state that `control.survey` left in `work`, with its inflow.

    Returns the mean number of events, and the time of the loss that stopped it or infinity.
    """
    _predict(rates, state, work, span)
    events = 0.0
    for stage in range(2):
        length = span * _SHARE
        if stage == 1:
            time, length = time + length, span - length
            _correct(rates, state, work, span)
        set_rates(rates, work)
        happened, loser, wait = _branch(state, work, time, length, rng)
        if stop_at_loss and loser >= 0:
            return events + _rewind(state, work, time, loser, wait, rng), time + wait
        events += happened
    return events, np.inf


@inline
def _predict(rates: Rates, state: State, work: Scratch, span: float) -> None:
    """Put the first stage's point in `work.point`, and the second's in `work.first`."""
    counts, inflow, half = state.counts, work.inflow, span / 2
    early, middle, end, pull = work.first, work.second, work.third, work.fourth
    for i in range(len(counts)):
        growth = work.births[i] - work.deaths[i]
        early[i] = branching.expected(work.point[i], inflow[i], growth, half)
    effects(rates.net, early, pull)
    for i in range(len(counts)):
        growth = rates.birth[i] - rates.death[i] + pull[i]
        middle[i] = branching.expected(work.point[i], inflow[i], growth, half)
    effects(rates.net, middle, pull)
    for i in range(len(counts)):
        growth = 2 * (rates.birth[i] - rates.death[i] + pull[i]) - (work.births[i] - work.deaths[i])
        end[i] = branching.expected(early[i], inflow[i], growth, half)
    for i in range(len(counts)):
        average = (work.point[i] + 2 * early[i] + 2 * middle[i] + end[i]) / 6
        # This gap between the points gives the stages the first moment of the change over time.
        gap = (end[i] - work.point[i]) * _WEIGHT / 3
        work.point[i] = average - (1 - _SHARE) * gap
        work.first[i] = average + _SHARE * gap


@inline
def _correct(rates: Rates, state: State, work: Scratch, span: float) -> None:
    """Move the second stage's point by the departures that the first left in `work.second`."""
    departures, pull = work.second, work.third
    effects(rates.net, departures, pull)
    for i in range(len(departures)):
        answer = 0.0
        if (work.deaths[i] - work.births[i]) * span < 1:  # else it forgets faster than it answers
            answer = state.counts[i] * pull[i] * span / 3
        work.point[i] = work.first[i] + _WEIGHT * (departures[i] + answer)


@inline
def _branch(
    state: State, work: Scratch, time: float, span: float, rng: np.random.Generator
) -> tuple[float, int, float]:
    """One stage. Returns its events, the species that it lost first or −1, and how soon."""
    events, loser, soonest = 0.0, -1, np.inf
    for i in range(len(state.counts)):
        count = work.before[i] = state.counts[i]
        watched = work.watched[i] = state.extinction_times[i] == np.inf
        work.second[i] = 0.0
        if count == 0 and work.inflow[i] == 0:
            continue
        count, mean, happened, wait = branching.advance(
            count, work.inflow[i], work.births[i], work.deaths[i], span, watched, rng
        )
        state.counts[i], work.second[i] = count, count - mean
        events += happened
        if len(state.lowest):
            minima.lower(state, work, i, span, mean, happened, wait < np.inf, rng)
        if wait < np.inf:
            state.extinction_times[i] = time + wait
            if wait < soonest:
                loser, soonest = i, wait
    return events, loser, soonest


@inline
def _rewind(
    state: State,
    work: Scratch,
    time: float,
    loser: int,
    wait: float,
    rng: np.random.Generator,
) -> float:
    """Draw the state at the first loss, `wait` into the last stage. Returns the events till then.

    Within a stage the species are independent, so all that this loss says of the others is that
    they were not lost before it.
    """
    events = 0.0
    for i in range(len(state.counts)):
        before, inflow, watched = work.before[i], work.inflow[i], work.watched[i]
        if before == 0 and inflow == 0:
            continue
        while True:
            count, _, happened, loss = branching.advance(
                before, inflow, work.births[i], work.deaths[i], wait, watched, rng
            )
            if loss >= wait or i == loser:
                break
        state.counts[i] = count
        events += happened
        if watched:
            state.extinction_times[i] = np.inf
    state.counts[loser], state.extinction_times[loser] = 0, time + wait
    return events

"""The time loop of the leaping engine."""

import numpy as np

from gause.compiler.jit import inline, kernel
from gause.core.checks import Floats
from gause.engines.leaping import branching, control, direct, step
from gause.engines.leaping.state import Plan, Rates, Scratch, State
from gause.engines.stops import BUDGET, DIVERGED, FINISHED, LOST, PAUSED

FEW_EVENTS = 16  # a leap that would hold fewer costs more than taking them one by one
_BATCH = 32  # single events between two surveys
_WATCHED_PIECES = 16
_OVERSHOOT = 0.01  # the share by which a leap may be expected to pass the population's limit

Progress = tuple[int, float, float, int]  # status, time, events, samples taken


@kernel
def advance(
    rates: Rates,
    state: State,
    work: Scratch,
    plan: Plan,
    times: Floats,
    progress: Progress,
    steps: int,
    rng: np.random.Generator,
) -> Progress:
    """Simulate until the run ends, or for this many `steps`."""
    _, time, events, sampled = progress
    while True:
        sampled = _take_samples(state, times, sampled, time)
        population = 0.0
        for count in state.counts:
            population += count
        room, budget = plan.max_population - population, plan.max_events - events
        if room < 0:
            return DIVERGED, time, events, sampled
        if time >= plan.until:
            return FINISHED, time, events, sampled
        if budget <= 1e-12 * events:  # a smaller remainder could be lost in rounding
            return BUDGET, time, events, sampled
        if steps == 0:
            return PAUSED, time, events, sampled
        steps -= 1

        end = times[sampled] if sampled < len(times) else plan.until
        span, total, rise = control.survey(rates, state.counts, work, plan.reach)
        span = min(span, control.approach(rates, work, end - time, plan.reach))
        span = min(span, _watch_limit(rates, state, work))
        if total > 0:
            span = min(span, budget / total / 2)
        if rise > 0:
            span = min(span, (room + _OVERSHOOT * plan.max_population) / rise)

        if total * span < FEW_EVENTS:
            most = int(np.ceil(min(_BATCH, budget, room + 1)))
            time, taken, lost = direct.take_events(rates, state, work, time, end, most, rng)
            events += taken
        else:
            span, visitor = control.first_arrival(rates, state.counts, work, span, plan.reach, rng)
            # Near a blow-up the span is too short to move the clock, but it still moves the counts.
            happened, loss = step.leap(rates, state, work, time, span, plan.stop_at_loss, rng)
            events += happened
            lost = loss < np.inf
            time = min(loss, end if span >= end - time else time + span)
            if visitor >= 0 and not (lost and plan.stop_at_loss):
                state.counts[visitor], events = 1, events + 1
        if lost and plan.stop_at_loss:
            return LOST, time, events, sampled


@inline
def _watch_limit(rates: Rates, state: State, work: Scratch) -> float:
    """A span that bounds the work of watching immigrants, so that Python gets its turn."""
    span = np.inf
    for i in range(len(state.counts)):
        inflow = rates.immigration[i]
        if inflow > 0 and state.extinction_times[i] == np.inf:
            safe = branching.safe_span(state.counts[i], inflow, work.births[i], work.deaths[i])
            span = min(span, _WATCHED_PIECES * safe)
    return span


@inline
def _take_samples(state: State, times: Floats, sampled: int, time: float) -> int:
    while sampled < len(times) and times[sampled] <= time:
        for i in range(len(state.counts)):
            state.samples[sampled, i] = state.counts[i]
        sampled += 1
    return sampled

"""The time loop of the exact simulation.

*No time per event.* Trials have a constant rate, so their number m in an interval is Poisson.
A time is needed only if the batch ends early, at trial k, which falls at a Beta(k, m − k + 1)
share of the interval. The process has no memory, so the remaining trials are discarded.

*Time averages.* Given the order of the trials, all gaps between them have the same expected
length. Weighting the states equally gives the time integral's expectation given that order.

*Ramps.* Rates change monotonically, so over a short window their values at its two ends decide
nearly every trial. An undecided trial ends the batch, which gives it a time.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator

from gause.compiler.jit import inline, kernel, template
from gause.core.checks import Floats
from gause.engines.stops import BUDGET, DIVERGED, FINISHED, LOST, PAUSED, SILENT
from gause.engines.thinning import individuals, pairs, rivals, totals
from gause.engines.thinning.state import Batch, Plan, State, census, leaves_none_undecided

_WORK_PER_CALL = 2**23  # trials before returning to Python: some tens of milliseconds
_BOUNDS_LIFE = 32  # bounds are refitted once they have served this many times their cost
_RAMP_WINDOWS = 2048

Progress = tuple[int, float, int, int]  # status, time, events, samples taken
Run = tuple[State, Plan, Floats, Progress]  # the third holds the sampling times


@kernel
def advance_pairs(sampler: pairs.Sampler, run: Run, rng: Generator) -> Progress:
    return advance(pairs.set_bounds, pairs.run_batch, leaves_none_undecided, sampler, run, rng)


@kernel
def advance_rivals(sampler: rivals.Sampler, run: Run, rng: Generator) -> Progress:
    return advance(rivals.set_bounds, rivals.run_batch, leaves_none_undecided, sampler, run, rng)


@kernel
def advance_totals(sampler: totals.Sampler, run: Run, rng: Generator) -> Progress:
    return advance(totals.set_bounds, totals.run_batch, leaves_none_undecided, sampler, run, rng)


@kernel
def advance_individuals(sampler: individuals.Sampler, run: Run, rng: Generator) -> Progress:
    set_bounds, run_batch = individuals.set_bounds, individuals.run_batch
    return advance(set_bounds, run_batch, individuals.decide, sampler, run, rng)


@template
def advance(
    set_bounds: Callable[..., tuple[float, int]],
    run_batch: Callable[..., Batch],
    decide: Callable[..., int],
    sampler: Any,
    run: Run,
    rng: Generator,
) -> Progress:
    """Simulate until something needs Python's attention, or for a bounded amount of work."""
    state, plan, times, progress = run
    _, time, events, sampled = progress
    counts = state.counts
    rate, expires, work = 0.0, time, 0
    while True:
        sampled = _take_samples(state, times, sampled, time)
        if census(state)[0] > plan.max_population:
            return DIVERGED, time, events, sampled
        if time >= plan.until:
            return FINISHED, time, events, sampled
        if work > _WORK_PER_CALL:
            return PAUSED, time, events, sampled
        if time >= expires:
            expires = _window_end(plan, time)
            rate, cost = set_bounds(sampler, state, _blend(plan, time), _blend(plan, expires))
            if rate <= 0:  # negative if the sampler has outgrown its working space
                return SILENT if rate == 0 else PAUSED, time, events, sampled
            life = min(_BOUNDS_LIFE * cost, _WORK_PER_CALL) / rate
            expires = min(expires, max(time + life, np.nextafter(time, np.inf)))
            work += cost
        if events >= plan.max_events:
            return BUDGET, time, events, sampled

        averaging = time >= plan.average_from
        stop = expires if averaging else min(expires, plan.average_from)
        if sampled < len(times):
            stop = min(stop, times[sampled])
        span = stop - time
        arrivals = rng.poisson(rate * span)
        batch = run_batch(sampler, state, min(arrivals, plan.max_events - events), averaging)
        events += batch.events
        work += batch.tried + len(counts) + 64

        moved, gaps = batch.moved, batch.tried + 1
        if moved >= 0 or batch.undecided or batch.tried < arrivals or events == plan.max_events:
            span *= rng.beta(batch.tried, arrivals - batch.tried + 1)
            stop, gaps = min(stop, time + span), batch.tried
        time = stop
        if averaging:
            _integrate(state, span, gaps)
        if batch.undecided:
            moved = decide(sampler, state, _blend(plan, time))
            events += moved >= 0
        if moved >= 0 and counts[moved] < state.floor[moved]:
            state.floor[moved] = counts[moved]
            if counts[moved] == 0:
                state.extinction_times[moved] = time
                if plan.stop_at_loss:
                    return LOST, time, events, sampled
        if batch.stale:
            expires = time


@inline
def _take_samples(state: State, times: Floats, sampled: int, time: float) -> int:
    while sampled < len(times) and times[sampled] <= time:
        for i in range(state.samples.shape[1]):
            state.samples[sampled, i] = state.counts[i]
        sampled += 1
    return sampled


@inline
def _integrate(state: State, span: float, gaps: int) -> None:
    """Add a batch to the time integrals, working back from its last state."""
    for i in range(len(state.moments)):
        count = float(state.counts[i])
        state.integrals[i, 0] += span * (count - state.moments[i, 0] / gaps)
        state.integrals[i, 1] += span * (count * count - state.moments[i, 1] / gaps)
        state.moments[i, 0] = state.moments[i, 1] = 0.0


@inline
def _window_end(plan: Plan, time: float) -> float:
    if not plan.ramping:
        return plan.until
    window = (plan.end - plan.start) / _RAMP_WINDOWS
    return min(plan.until, max(time + window, np.nextafter(time, np.inf)))


@inline
def _blend(plan: Plan, time: float) -> float:
    """How far a ramp has moved the rates, from 0 to 1. See `gause.engines.exact.Change`."""
    if not plan.ramping:
        return 0.0
    share = (time - plan.start) / (plan.end - plan.start)
    return plan.bend * share / (1 - share + plan.bend * share)

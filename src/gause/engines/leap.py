"""Approximate stochastic simulation of a `Community`, at a cost that ignores the volume.

While the rates per individual stay fixed, each species is a linear birth–death process whose law
is known. A leap draws from that law, so no count goes negative and a rare species dies out with
the right chance. The error comes from the change of those rates within a leap.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.core.progress import report_time
from gause.engines.exact import Run, lone_total
from gause.engines.leaping import clock, control, slaving
from gause.engines.leaping.state import Plan, Rates, State, scratch
from gause.engines.stops import PAUSED, STOPS, Stop

TOLERANCE = 0.005
MAX_TOLERANCE = 0.1  # much longer leaps would be unstable
MAX_POPULATION = 10**18  # leaves room in 64 bits for the leap that passes it
_LARGEST_COEFFICIENT = 1e-60, 1e60  # keeps the variance of every rate finite and above zero
_STEPS_PER_LONG_LEAP = 1000


def run(
    community: Community,
    initial: ArrayLike,
    *,
    until: float,
    rng: np.random.Generator,
    start: float = 0.0,
    times: ArrayLike | None = None,
    tolerance: float = TOLERANCE,
    stop_at_loss: bool = False,
    max_population: int | None = None,
    max_events: int | None = None,
    keep_lowest: bool = False,
) -> Run:
    """Simulate one realisation, approximately. It keeps no time averages.

    The arguments are those of `gause.engines.exact.run`, and:

    Args:
        tolerance: The error to allow in a chance. It sets the steps, and is not a proved bound.
            A quarter of it takes twice the steps.
        max_events: Stop when the leaps stand for this many births and deaths.
        keep_lowest: Whether to estimate each species' least count. It is NaN for one that was so
            fast that leaps passed over it.
    """
    start = checks.number("start", start)
    times = checks.sample_times(times, start, until)
    counts = initial_counts(community, initial)
    if max_population is None:
        max_population = population_cap(community, int(counts.sum()))
    plan = Plan(
        until=float(until),
        reach=reach_of(tolerance),
        max_population=float(
            checks.whole("max_population", max_population, least=1, most=MAX_POPULATION)
        ),
        max_events=np.inf if max_events is None else float(checks.whole("max_events", max_events)),
        stop_at_loss=bool(stop_at_loss),
    )
    absent = (counts == 0) & (community.immigration == 0)
    samples = np.zeros((len(times), community.size), np.int64)
    lowest = counts.astype(float) if keep_lowest else np.zeros(0)
    state = State(counts, np.where(absent, start, np.inf), samples, lowest)

    status, time, events, sampled = _drive(rates_of(community), state, plan, times, start, rng)
    stop = STOPS[status]
    if stop is not Stop.LOST and not counts.any() and not community.immigration.any():
        stop, time, sampled = Stop.EXTINCT, float(state.extinction_times.max()), len(times)
    return Run(
        stop=stop,
        time=time,
        final=counts,
        events=int(max_events or 0) if stop is Stop.BUDGET else round(min(events, plan.max_events)),
        times=times[:sampled],
        counts=samples[:sampled],
        extinction_times=state.extinction_times,
        lowest=lowest if keep_lowest else None,
    )


def steps_per_time(
    community: Community, counts: ArrayLike, tolerance: float = TOLERANCE, until: float = 0.0
) -> float:
    """The steps in a unit of time at this state. A few single events count as one step.

    A run that lasts `until` may be long enough to leap past fast species, at many steps' cost.
    """
    counts, work = initial_counts(community, counts), scratch(community.size)
    span, total, _ = control.survey(rates_of(community), counts, work, reach_of(tolerance))
    steps = min(1 / span, total / clock.FEW_EVENTS)
    if steps * until > 100 * _STEPS_PER_LONG_LEAP:
        found = slaving.reduction(rates_of(community), counts, reach_of(tolerance), until, until)
        return steps if found is None else min(steps, _STEPS_PER_LONG_LEAP / found[2])
    return steps


def population_cap(community: Community, expected: float) -> int:
    """A hundred times the `expected` individuals, or those of all species if each lived alone.

    It is at least 10⁸ and a hundred times the volume, and at most `MAX_POPULATION`.
    """
    scale = max(expected, lone_total(community), community.volume)
    return int(min(max(1e8, 100 * scale), MAX_POPULATION))


def initial_counts(community: Community, initial: ArrayLike) -> Ints:
    """Check that `initial` is a number of individuals for each species."""
    return checks.counts(initial, community.size, MAX_POPULATION, "leaping")


def _drive(
    rates: Rates, state: State, plan: Plan, times: Floats, start: float, rng: np.random.Generator
) -> clock.Progress:
    """Call the compiled loop, for some tens of milliseconds at a time, until the run ends."""
    size = len(state.counts)
    work, steps = scratch(size), 1 + 10**7 // (size * (size + 100) + 200)
    progress, slaved = (PAUSED, start, 0.0, 0), False
    while progress[0] == PAUSED:
        checkpoint()
        report_time(progress[1])
        # With no steps to take, the loop only records samples and tests the limits.
        progress = clock.advance(
            rates, state, work, plan, times, progress, 0 if slaved else steps, rng
        )
        status, _, _, sampled = progress
        if status == PAUSED:  # a long run, which may be stiff
            end = float(times[sampled]) if sampled < len(times) else plan.until
            later = slaving.leap(rates, state, plan, end, progress, rng)
            progress, slaved = later or progress, later is not None
    return progress


def reach_of(tolerance: float) -> float:
    """The error is of second order in the step."""
    return 4 * math.sqrt(checks.number("tolerance", tolerance, above=0, most=MAX_TOLERANCE))


@lru_cache(maxsize=2)  # replicates of one community share these
def rates_of(community: Community) -> Rates:
    vectors = community.immigration.copy(), community.birth.copy(), community.death.copy()
    benefit, harm = community.benefit.T.copy(), community.harm.T.copy()
    low, high = _LARGEST_COEFFICIENT
    largest = max(values.max() for values in (*vectors, benefit, harm))
    if largest > high or 0 < largest < low:
        raise InputError(f"the largest rate must be from {low:g} to {high:g}: change the units")
    return Rates(*vectors, benefit, harm, benefit - harm, benefit + harm)

"""Exact stochastic simulation of a `Community`, one birth or death at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.core.progress import report_time
from gause.engines.stops import BUDGET, DIVERGED, LOST, PAUSED, SILENT, STOPS, Stop
from gause.engines.thinning import bits, clock, individuals, pairs, rival_rates, rivals, totals
from gause.engines.thinning.state import Plan, State

MAX_POPULATION = 2 * 10**9  # keeps every product of two counts below 2⁶²
LEAST_CAP = 10**8
_COEFFICIENT_RANGE = 1e-200, 1e100  # keeps every rate and its inverse finite
_TOTALS_SECONDS, _INDIVIDUALS_SECONDS = 8e-9, 12e-9


@dataclass(frozen=True)
class Change:
    """From `start` to `end` the rates move to those of `community`; at once if the two are equal.

    A step may change any rate, a ramp only the harm among competitors.
    The move is linear in time if `bend` is 1. For rates proportional to 1/K while K moves
    linearly, `bend` is the final K over the first.
    """

    start: float
    end: float
    community: Community
    bend: float = 1.0


@dataclass(frozen=True)
class Run:
    """One realisation, in individuals.

    Attributes:
        stop: Why it ended.
        time: When it ended.
        final: The counts then. Pass them and `time` as `initial` and `start` to continue.
        events: Births and deaths.
        times: The sampling times at which the state is known.
        counts: The state at those, times × species.
        extinction_times: When each species first fell to zero, or infinity. It is the starting
            time for a species that is absent and cannot arrive.
        mean: Time average of each count from `average_from` on; None if that time was not passed.
        mean_square: The same for the squared counts.
        lowest: Each species' fewest individuals at any moment, if they were asked for.
    """

    stop: Stop
    time: float
    final: Ints
    events: int
    times: Floats
    counts: Ints
    extinction_times: Floats
    mean: Floats | None = None
    mean_square: Floats | None = None
    lowest: Floats | None = None


def run(
    community: Community,
    initial: ArrayLike,
    *,
    until: float,
    rng: np.random.Generator,
    start: float = 0.0,
    times: ArrayLike | None = None,
    average_from: float | None = None,
    changes: Sequence[Change] = (),
    max_population: int | None = None,
    max_events: int | None = None,
    stop_at_loss: bool = False,
    keep_lowest: bool = False,
) -> Run:
    """Simulate one realisation. Memory does not grow with the number of events.

    Args:
        community: The rates.
        initial: Individuals of each species at time `start`.
        until: The time at which to stop.
        rng: The source of randomness.
        start: The time at which to begin.
        times: When to record the state; by default at `until` alone.
        average_from: When to begin time averages; by default none are kept.
        changes: Steps and ramps of the rates, in order of time.
        max_population: More individuals than this count as divergence. By default
            `population_cap`.
        max_events: Stop after this many events.
        stop_at_loss: Stop when a count first falls to zero.
        keep_lowest: Whether to keep each species' least count, which slows a long decline.
    """
    start = checks.number("start", start)
    times = checks.sample_times(times, start, until)
    counts = initial_counts(community, initial)
    if max_population is None:
        max_population = population_cap(community, int(counts.sum()))
    limits = *checked_limits(max_population, max_events), bool(stop_at_loss)
    opens = np.inf
    if average_from is not None:
        opens = checks.number("average_from", average_from, least=start, below=until)
    legs = list(_legs(community, changes, start, float(until)))
    immigrates = sum((c.community.immigration for c in changes), community.immigration) > 0

    state = _fresh_state(counts, immigrates, start, len(times), rng)
    final = state.counts[:-1]
    if keep_lowest:
        np.maximum(state.floor, counts, out=state.floor)
    stop, time, events, sampled = Stop.FINISHED, start, 0, 0
    for change, before in legs:
        end, ramping = min(change.end, float(until)), change.community is not before
        plan = Plan(change.start, change.end, end, ramping, change.bend, opens, *limits)
        progress = (PAUSED, time, events, sampled)
        progress = _run_leg(before, change.community, state, plan, times, progress, rng)
        status, time, events, sampled = progress
        if status in (DIVERGED, BUDGET, LOST):
            stop = STOPS[status]
            break
        if not final.any() and not immigrates.any():
            stop, time, sampled = Stop.EXTINCT, float(state.extinction_times.max()), len(times)
            break
        if status == SILENT:
            sampled, time = _hold(state, times, sampled, max(time, opens), end), end

    averaged = (until if stop.complete else time) - opens
    mean, mean_square = state.integrals.T / averaged if averaged > 0 else (None, None)
    return Run(
        stop=stop,
        time=time,
        final=final,
        events=events,
        times=times[:sampled],
        counts=state.samples[:sampled],
        extinction_times=state.extinction_times,
        mean=mean,
        mean_square=mean_square,
        lowest=np.minimum(state.floor, counts, dtype=float) if keep_lowest else None,
    )


def event_seconds(community: Community, counts: Ints) -> float:
    """What an event costs around these counts on a recent server, to a factor of two."""
    competitors = _competitors(community, community)
    if competitors is not None and totals.suits(competitors, counts):
        return _TOTALS_SECONDS
    if competitors is not None and individuals.suits(competitors, counts):
        return _INDIVIDUALS_SECONDS
    return 1e-9 * min(rival_rates.costs(_rivals(community), counts))


def population_cap(community: Community, expected: float) -> int:
    """A hundred times the `expected` individuals, or those of all species if each lived alone.

    It is at least `LEAST_CAP`, and at most `MAX_POPULATION`.
    """
    return int(min(max(LEAST_CAP, 100 * expected, 100 * lone_total(community)), MAX_POPULATION))


@lru_cache(maxsize=2)
def lone_total(community: Community) -> float:
    """The sum of the positive roots of m + r n − a n², over the species that have one."""
    inflow, growth = community.immigration, community.growth
    crowding = np.diag(community.harm) - np.diag(community.benefit)
    with np.errstate(all="ignore"):
        root = np.sqrt(growth**2 + 4 * crowding * inflow)
        levels = np.where(
            growth > 0, (growth + root) / (2 * crowding), 2 * inflow / (root - growth)
        )
    return float(levels[(levels > 0) & (levels < np.inf)].sum())


def initial_counts(community: Community, initial: ArrayLike) -> Ints:
    """Check that `initial` is a number of individuals for each species."""
    return checks.counts(initial, community.size, MAX_POPULATION, "an exact simulation")


def checked_limits(max_population: int, max_events: int | None) -> tuple[int, int]:
    return (
        checks.whole("max_population", max_population, least=1, most=MAX_POPULATION),
        2**62 if max_events is None else checks.whole("max_events", max_events, most=2**62),
    )


def require_moderate(*coefficients: Floats) -> None:
    low, high = _COEFFICIENT_RANGE
    for values in coefficients:
        if np.any((values > high) | ((values > 0) & (values < low))):
            raise InputError(f"rates must be 0 or from {low:g} to {high:g}: change the units")


def _legs(
    community: Community, changes: Sequence[Change], start: float, until: float
) -> Iterator[tuple[Change, Community]]:
    """Cut the run into ramps and constant stretches, each with the community that it starts at."""
    time = start
    for change in changes:
        begin = checks.number("the start of a change", change.start, least=time)
        end = checks.number("the end of a change", change.end, least=begin)
        bend = checks.number("bend", change.bend, above=0)
        if change.community.species != community.species:
            raise InputError("a change must keep the same species")
        if begin >= until:
            break
        if begin > time:
            yield Change(time, begin, community), community
        if end > begin:
            yield Change(begin, end, change.community, bend), community
        time, community = end, change.community
    if time < until or time == start:
        yield Change(time, until, community), community


def _fresh_state(
    counts: Ints,
    immigrates: NDArray[np.bool_],
    start: float,
    samples: int,
    rng: np.random.Generator,
) -> State:
    lost = (counts == 0) & ~immigrates
    generators, words = bits.seeded(rng)
    return State(
        counts=np.append(counts, 1),
        bits=generators,
        words=words,
        immigrates=immigrates,
        extinction_times=np.where(lost, start, np.inf),
        floor=(~lost).astype(np.int64),
        moments=np.zeros((len(counts), 2)),
        integrals=np.zeros((len(counts), 2)),
        samples=np.zeros((samples, len(counts)), np.int64),
    )


def _run_leg(
    community: Community,
    target: Community,
    state: State,
    plan: Plan,
    times: Floats,
    progress: clock.Progress,
    rng: np.random.Generator,
) -> clock.Progress:
    """Drive the compiled loop through one plan, with the sampler that suits the counts."""
    counts, table = state.counts[:-1], None
    rates = _competitors(community, target)
    while progress[0] == PAUSED:
        checkpoint()
        report_time(progress[1])
        run, visitors = (state, plan, times, progress), pairs.rare_visitors(community, counts)
        if visitors is not None and not plan.ramping:
            table = table or pairs.sampler(_channels(community), community.size)
            table.rare[:-1] = visitors
            progress = clock.advance_pairs(table, run, rng)
        elif rates is not None and not plan.ramping and totals.suits(rates, counts):
            progress = clock.advance_totals(totals.sampler(community), run, rng)
        elif rates is not None and (plan.ramping or individuals.suits(rates, counts)):
            progress = clock.advance_individuals(individuals.sampler(rates, counts), run, rng)
        elif rival_rates.suits(_rivals(community), counts):
            progress = clock.advance_rivals(rivals.sampler(_rivals(community), counts), run, rng)
        else:
            table = table or pairs.sampler(_channels(community), community.size)
            table.rare[:] = False
            progress = clock.advance_pairs(table, run, rng)
    return progress


# Replicates of one community share these.
_channels = lru_cache(maxsize=2)(pairs.channels)
_rivals = lru_cache(maxsize=2)(rival_rates.rates)


@lru_cache(maxsize=2)
def _competitors(community: Community, target: Community) -> individuals.Rates | None:
    """Check that the rates can be simulated, and return them as competitors' rates if they are."""
    for end in {community, target}:
        require_moderate(end.immigration, end.birth, end.death, end.benefit, end.harm)
    competing = not (community.benefit.any() or target.benefit.any())
    if target is not community:
        fixed = ("immigration", "birth", "death")
        same = all(np.array_equal(getattr(community, k), getattr(target, k)) for k in fixed)
        if not (competing and same):
            raise InputError("a ramp can change only the harm among competitors: use steps")
    return individuals.rates(community, target) if competing else None


def _hold(state: State, times: Floats, sampled: int, opens: float, end: float) -> int:
    """Record a state in which nothing can happen until `end`. Returns the samples now taken."""
    counts, reached = state.counts[:-1], int(np.searchsorted(times, end, side="right"))
    state.samples[sampled:reached] = counts
    state.integrals[:] += max(end - opens, 0) * np.column_stack([counts, counts**2])
    return reached

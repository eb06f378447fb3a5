"""Estimating from the ODE how long a simulation will take, and how large it will grow."""

import warnings
from typing import NamedTuple

import numpy as np

from gause.compiler.vectors import LANES
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import GauseWarning, TooLargeError
from gause.engines import leap
from gause.engines.direct.batch import step_seconds
from gause.engines.events import Pulse, stretches
from gause.engines.exact import MAX_POPULATION, event_seconds, population_cap
from gause.engines.longrun.outcome import Outcome
from gause.engines.piecewise import orbits
from gause.runtime.ensemble import worker_count
from gause.runtime.progress import duration
from gause.simulation.model import Pool
from gause.simulation.runs import Request

MAX_SECONDS = 100 * 86_400  # of one core
WARN_SECONDS = 600
_FORESIGHT = 5000  # steps of the ODE

# Rough costs on one core; see docs/benchmarks.md.
_PER_EVENT, PER_RUN, _PER_PAIR = 4e-9, 4e-4, 5e-9
_PER_LANE_RUN, _PER_LANE_EVENT = 3e-7, 6e-8  # the second is of a timed event, for each species
_UNNOTICED = 0.1  # seconds that idle lanes may waste
_PER_LEAP, _PER_SPECIES_LEAP, _PER_PAIR_LEAP = 4e-7, 8e-8, 1.5e-9


class Course(NamedTuple):
    """What the ODE foretells of one run."""

    events: float  # births and deaths
    seconds: float  # that they take by thinning
    leaps: float
    peak: float  # individuals
    diverges: bool


def thinning_seconds(setup: Pool, request: Request, course: Course) -> float:
    """The work of exact runs one by one, good to a factor of three unless noise ends them early."""
    each = course.seconds * _within_budget(request, course) + setup.community.size**2 * _PER_PAIR
    return float(request.replicates * (each + PER_RUN * (1 + len(setup.events))))


def lane_seconds(setup: Pool, request: Request, course: Course) -> float:
    """The same for runs side by side.

    Idle lanes count only in long runs, so that a short one is the same however many there are.
    """
    size, events = setup.community.size, course.events * _within_budget(request, course)
    each = events * step_seconds(setup.community) / LANES
    idle = each * max(LANES - request.replicates, 0)
    each += _PER_LANE_RUN + size**2 * _PER_PAIR + len(setup.events) * _PER_LANE_EVENT * size
    return float(request.replicates * each + (idle if idle > _UNNOTICED else 0))


def taylor_seconds(community: Community) -> float:
    """Of the ODE of one draw, over some dozens of steps."""
    return 1e-5 + 5e-8 * community.size**2


def leap_seconds(setup: Pool, until: float, replicates: int, tolerance: float) -> float:
    """The same for leaping."""
    size, leaps = setup.community.size, foresee(setup, until, leap.MAX_POPULATION, tolerance).leaps
    each = _PER_LEAP + size * _PER_SPECIES_LEAP + size**2 * _PER_PAIR_LEAP
    return replicates * (leaps * each + PER_RUN * (1 + len(setup.events)))


def announce(seconds: float, workers: int | None, advice: str = "") -> None:
    """Refuse work past the limit, and warn of a long wait before it starts."""
    if not seconds <= MAX_SECONDS:
        raise TooLargeError(
            f"this would take about {duration(seconds)} of one core, and the limit is "
            f"{duration(MAX_SECONDS)}: lower volume, --until or --replicates, or set --max-events"
        )
    if (wait := seconds / (count := worker_count(workers))) > WARN_SECONDS:
        text = f"this will take about {duration(wait)} on {count} core{'s' * (count > 1)}"
        warnings.warn(f"{text}. {advice}" if advice else text, GauseWarning, stacklevel=3)


def foresee(
    setup: Pool, until: float, most: float = MAX_POPULATION, tolerance: float | None = None
) -> Course:
    """Follow the ODE for a moment's work. Its last pace stands for what is left of each stretch.

    Args:
        setup: The community, its start and its events.
        until: The horizon.
        most: The individuals at which to give up.
        tolerance: Of the leaps, if they are to be counted instead of the exact engine's seconds.
    """
    volume = setup.community.volume
    work, peak = np.zeros(3), volume * setup.density.sum()
    for stretch, orbit in orbits(stretches(setup.community, setup.events, until), setup.density):
        span, length = 8 / orbit.fastest_rate, stretch.end - stretch.start
        pace: Floats = np.zeros(3)
        while orbit.time < length and orbit.steps < _FORESIGHT:
            span = min(2 * span, length - orbit.time)
            times = orbit.time + span * np.arange(1, 65) / 64
            counts = volume * orbit.advance(times, most_steps=2 * _FORESIGHT)
            peak = max(peak, counts.sum(axis=1).max(initial=0))
            if orbit.diverged or peak > most:
                # A run stops at its cap, after about three events for each individual there.
                last = 3 * population_cap(setup.community, supplied(setup))
                return Course(
                    work[0] + last, work[1] + last * _PER_EVENT, work[2], peak, orbit.diverged
                )
            if len(counts):
                pace = _pace(stretch.community, counts, tolerance, until)
            work += pace * (orbit.time - times[-1] + span)
        work += pace * max(length - orbit.time, 0)
    return Course(work[0], work[1], work[2], peak, False)


def guess(setup: Pool, until: float) -> Course:
    """Without the ODE, as if all stayed as at the start."""
    counts = setup.community.volume * setup.density
    events, seconds, _ = until * _pace(setup.community, counts[None], None, until)
    return Course(events, seconds, 0, counts.sum(), False)


def supplied(setup: Pool) -> float:
    """The individuals that a run is given, at its start and by events."""
    pulses = (event for event in setup.events if isinstance(event, Pulse))
    added = sum(pulse.amounts[pulse.introduces].sum() for pulse in pulses)
    return float(setup.community.volume * (setup.density.sum() + added))


def outgrows(setup: Pool, course: Course, most: float) -> bool:
    """Whether the community is bounded, but passes `most` individuals, as far as was foreseen."""
    return not _stays_below(course, most) and not _diverges(setup)


def default_cap(setup: Pool, until: float, *, limited: bool) -> int:
    """The population at which an exact run counts as diverged: far above what the ODE foretells.

    A bounded community that outgrows the engine is refused, unless its events are `limited`.
    """
    course = foresee(setup, until)
    if _stays_below(course, MAX_POPULATION):
        return population_cap(setup.community, max(course.peak, supplied(setup)))
    if _diverges(setup):
        return population_cap(setup.community, supplied(setup))
    if limited:
        return MAX_POPULATION
    raise TooLargeError(
        f"the community grows past the {MAX_POPULATION:.0e} individuals that an exact simulation "
        "can follow: lower volume or --until, or set --max-population to stop the runs earlier"
    )


def _pace(community: Community, counts: Floats, tolerance: float | None, until: float) -> Floats:
    """Births and deaths, their seconds, and leaps, per unit of time among the states `counts`."""
    events = np.sum(community.rates(counts)) / len(counts)
    last = np.rint(counts[-1]).astype(np.int64)
    if tolerance is None:
        return np.array([events, events * event_seconds(community, last), 0])
    return np.array([events, 0, leap.steps_per_time(community, last, tolerance, until)])


def _within_budget(request: Request, course: Course) -> float:
    """The share of a run that `max_events` allows."""
    most = np.inf if request.max_events is None else request.max_events
    return min(1, most / max(course.events, 1))


def _stays_below(course: Course, most: float) -> bool:
    return course.peak <= most and not course.diverges


def _diverges(setup: Pool) -> bool:
    return setup.settle().outcome is Outcome.DIVERGED

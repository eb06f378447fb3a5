"""Estimating from the ODE how long a simulation will take, and how large it will grow."""

import warnings
from typing import NamedTuple

import numpy as np

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import GauseWarning, TooLargeError
from gause.engines import leap
from gause.engines.events import Pulse, stretches
from gause.engines.exact import MAX_POPULATION, event_seconds, population_cap
from gause.engines.longrun.outcome import Outcome
from gause.engines.piecewise import orbits
from gause.runtime.ensemble import worker_count
from gause.runtime.progress import duration
from gause.simulation.model import Pool

MAX_SECONDS = 100 * 86_400  # of one core
WARN_SECONDS = 600
_FORESIGHT = 5000  # steps of the ODE

# Rough costs on one core; see docs/benchmarks.md.
_PER_EVENT, PER_RUN, _PER_PAIR = 4e-9, 2e-4, 5e-9
_PER_LEAP, _PER_SPECIES_LEAP, _PER_PAIR_LEAP = 4e-7, 8e-8, 1.5e-9


def core_seconds(
    setup: Pool, until: float, replicates: int, max_events: int | None = None
) -> float:
    """The expected work, good to a factor of about three unless noise ends the runs early."""
    most = np.inf if max_events is None else max_events
    course = foresee(setup, until)
    each = course.seconds * min(1, most / max(course.events, 1))
    each += setup.community.size**2 * _PER_PAIR
    return float(replicates * (each + PER_RUN))


def leap_seconds(setup: Pool, until: float, replicates: int, tolerance: float) -> float:
    """The same for leaping."""
    size, leaps = setup.community.size, foresee(setup, until, leap.MAX_POPULATION, tolerance).leaps
    each = _PER_LEAP + size * _PER_SPECIES_LEAP + size**2 * _PER_PAIR_LEAP
    return replicates * (leaps * each + PER_RUN)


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


class Course(NamedTuple):
    """What the ODE foretells of one run."""

    events: float  # births and deaths
    seconds: float  # that they take if exact
    leaps: float
    peak: float  # individuals
    diverges: bool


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
        span, length = 1 / orbit.fastest_rate, stretch.end - stretch.start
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


def supplied(setup: Pool) -> float:
    """The individuals that a run is given, at its start and by events."""
    pulses = (event for event in setup.events if isinstance(event, Pulse))
    added = sum(pulse.amounts[pulse.introduces].sum() for pulse in pulses)
    return float(setup.community.volume * (setup.density.sum() + added))


def outgrows(setup: Pool, until: float, most: float) -> bool:
    """Whether the community is bounded, but passes `most` individuals."""
    return not _stays_below(foresee(setup, until, most), most) and not _diverges(setup)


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


def _stays_below(course: Course, most: float) -> bool:
    return course.peak <= most and not course.diverges


def _diverges(setup: Pool) -> bool:
    return setup.settle().outcome is Outcome.DIVERGED

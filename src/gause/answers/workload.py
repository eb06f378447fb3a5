"""Foreseeing how long a simulation will take, and how large it will grow."""

import warnings
from typing import Any, NamedTuple

import numpy as np

from gause.core.errors import GauseWarning, TooLargeError
from gause.engines.exact import MAX_POPULATION, population_cap
from gause.engines.longrun.follow import follow
from gause.engines.longrun.outcome import Outcome
from gause.engines.ode import Orbit
from gause.runtime.ensemble import worker_count
from gause.scenarios.keys import Setup
from gause.scenarios.metacommunity import SpatialSetup

MAX_SECONDS = 100 * 86_400  # of one core
_WARN_SECONDS = 600
_FORESIGHT = 5000  # steps of the ODE

# Rough costs on one core; see docs/benchmarks.md.
_PER_EVENT, _PER_RUN, _PER_PAIR, _PER_ENTRY_STEP = 12e-9, 2e-4, 1e-7, 15e-9


def core_seconds(setup: Any, until: float, replicates: int, max_events: int | None = None) -> float:
    """The expected work, good to a factor of about three unless noise ends the runs early."""
    most = np.inf if max_events is None else max_events
    if isinstance(setup, SpatialSetup):
        model = setup.model
        jumps = model.shape[0] * model.dispersal.sum() * until
        fastest = np.abs(model.growth).max() + np.abs(model.per_capita(setup.biomass)).max()
        steps = jumps + until * (
            5 * fastest + 50 * model.noise.any() * max(fastest, model.noise.max() ** 2)
        )
        each = steps * min(1, most / max(jumps, 1)) * (setup.biomass.size + 16) * _PER_ENTRY_STEP
    else:
        each = (
            min(foresee(setup, until).events, most) * _PER_EVENT
            + setup.community.size**2 * _PER_PAIR
        )
    return float(replicates * (each + _PER_RUN))


def announce(seconds: float, workers: int | None) -> None:
    """Refuse work past the limit, and warn of a long wait before it starts."""
    if not seconds <= MAX_SECONDS:
        raise TooLargeError(
            f"this would take about {duration(seconds)} of one core, and the limit is "
            f"{duration(MAX_SECONDS)}: lower volume, --until or --replicates, or set --max-events"
        )
    if (wait := seconds / (count := worker_count(workers))) > _WARN_SECONDS:
        text = f"this will take about {duration(wait)} on {count} core{'s' * (count > 1)}"
        warnings.warn(text, GauseWarning, stacklevel=3)


def duration(seconds: float) -> str:
    units = [("years", 365 * 86_400), ("days", 86_400), ("hours", 3600), ("minutes", 60)]
    unit, length = next(((name, n) for name, n in units if seconds >= 2 * n), ("seconds", 1))
    return f"{float(f'{seconds / length:.2g}'):g} {unit}"


class Course(NamedTuple):
    """What the ODE foretells of one run: its births and deaths, and its most individuals."""

    events: float
    peak: float
    diverges: bool


def foresee(setup: Setup, until: float) -> Course:
    """Follow the ODE for a moment's work. Its last pace stands for whatever is left."""
    community, orbit = setup.community, Orbit(setup.community, setup.density)
    span, events, pace = 1 / orbit.fastest_rate, 0.0, 0.0
    peak = start = community.volume * setup.density.sum()
    while orbit.time < until and orbit.steps < _FORESIGHT:
        span = min(2 * span, until - orbit.time)
        times = orbit.time + span * np.arange(1, 65) / 64
        counts = community.volume * orbit.advance(times, most_steps=2 * _FORESIGHT)
        peak = max(peak, counts.sum(axis=1).max(initial=0))
        if orbit.diverged or peak > MAX_POPULATION:
            # A run stops at its cap, after about three events for each individual there.
            return Course(events + 3 * population_cap(community, start), peak, orbit.diverged)
        if len(counts):
            pace = float(np.sum(community.rates(counts)) / len(counts))
        events += pace * (orbit.time - times[-1] + span)
    return Course(events + pace * max(until - orbit.time, 0), peak, False)


def default_cap(setup: Setup, until: float, *, limited: bool) -> int:
    """The population at which a run counts as diverged: far above any that the ODE foretells.

    A bounded community that outgrows the engine is refused, unless its events are `limited`.
    """
    community, course = setup.community, foresee(setup, until)
    if course.peak <= MAX_POPULATION and not course.diverges:
        return population_cap(community, course.peak)
    if follow(community, setup.density).outcome is Outcome.DIVERGED:
        return population_cap(community, community.volume * setup.density.sum())
    if limited:
        return MAX_POPULATION
    raise TooLargeError(
        f"the community grows past the {MAX_POPULATION:.0e} individuals that an exact simulation "
        "can follow: lower volume or --until, or set --max-population to stop the runs earlier"
    )

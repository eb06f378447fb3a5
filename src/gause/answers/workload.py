"""Foreseeing how long a simulation will take."""

import warnings
from typing import Any

import numpy as np

from gause.core.errors import GauseWarning, TooLargeError
from gause.engines.ode import Orbit
from gause.runtime.ensemble import worker_count
from gause.scenarios.keys import Setup
from gause.scenarios.metacommunity import SpatialSetup

MAX_SECONDS = 100 * 86_400  # of one core
_WARN_SECONDS = 600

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
        each = min(_events(setup, until), most) * _PER_EVENT + setup.community.size**2 * _PER_PAIR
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


def _events(setup: Setup, until: float) -> float:
    """The births and deaths along the ODE's orbit, whose last pace stands for whatever is left."""
    community, orbit = setup.community, Orbit(setup.community, setup.density)
    span, events, pace = 1 / orbit.fastest_rate, 0.0, 0.0
    while orbit.time < until and orbit.evaluations < 3000:
        span = min(2 * span, until - orbit.time)
        counts = community.volume * orbit.advance(orbit.time + span * np.arange(1, 17) / 16)
        if orbit.diverged:
            return events + 3e8  # the runs stop at 10⁸ individuals
        pace = float(np.sum(community.rates(counts)) / len(counts))
        events += pace * span
    return events + pace * max(until - orbit.time, 0)

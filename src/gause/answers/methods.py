"""Which engine makes the runs, and how long they will take."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from gause.answers import workload
from gause.answers.workload import core_seconds, leap_seconds
from gause.core import checks
from gause.core.errors import InputError, TooLargeError
from gause.core.seeds import stream
from gause.engines import exact, leap
from gause.engines.events import stretches
from gause.engines.piecewise import orbits
from gause.runtime.precompile import precompiling
from gause.runtime.progress import duration
from gause.scenarios.keys import Context, Setup
from gause.scenarios.metacommunity import SpatialSetup

METHODS = ("exact", "leap", "ode")
LEAP_NOTE = "Leaping is approximate. To check an answer, repeat it with a lower --tolerance."
_NEAR_AN_EDGE = (
    "the end hangs on the slightest change to the start, and in so large a population the leaps' "
    "own error can outweigh the noise: chances may be off by more than the tolerance. Repeat with "
    "a lower --tolerance until they stop changing"
)
_FORESIGHT = 20_000  # steps of the ODE
_WORTH_LEAPING = 3  # the estimates are no better than this factor


@dataclass(frozen=True)
class Request:
    """The options of `simulate` that bear on the choice."""

    until: float
    replicates: int
    method: str | None = None
    tolerance: float | None = None
    max_events: int | None = None
    max_population: int | None = None


class Choice(NamedTuple):
    """How the runs will be made.

    Attributes:
        method: One of `METHODS`.
        seconds: The work foreseen, on one core.
        tolerance: Of the leaps, if it leaps.
        warning: Where that may not be what the user expects.
        advice: What would shorten a long wait.
        doubt: Why the leaps may not keep to their tolerance.
    """

    method: str
    seconds: float
    tolerance: float | None = None
    warning: str = ""
    advice: str = ""
    doubt: str = ""

    def facts(self) -> dict[str, object]:
        return {"method": self.method} | ({"tolerance": self.tolerance} if self.tolerance else {})

    def tell(self, context: Context) -> None:
        context.warnings += [text for text in (self.warning, self.doubt) if text]
        if self.method == "leap":
            context.notes.append(LEAP_NOTE)


def choose(setup: Setup | SpatialSetup, request: Request) -> Choice:
    """The method that was asked for. Without one: exact where that can run, and else leaping."""
    method = request.method
    if method not in (None, *METHODS):
        raise InputError(f"method must be {' or '.join(METHODS)}, not {method!r}")
    if request.tolerance is not None and method in ("exact", "ode"):
        raise InputError(f"tolerance is that of the leaps, so it cannot go with method {method}")
    if method == "ode":
        return Choice("ode", 0.0)
    work = request.until, request.replicates, request.max_events
    if isinstance(setup, SpatialSetup):
        if method == "leap" or request.tolerance is not None:
            raise InputError("a metacommunity has biomass, not individuals, so it cannot leap")
        return Choice("exact", core_seconds(setup, *work))
    if method == "leap":
        return _leaping(setup, request)

    with precompiling(partial(_rehearse, setup)):
        seconds = core_seconds(setup, *work)
    if obstacle := _obstacle(setup, request, seconds):
        if method is None:
            return _leaping(setup, request)._replace(warning=f"{obstacle}, so these runs leap")
        raise TooLargeError(f"{obstacle}: use --method leap, or lower volume or --until")
    choice = Choice("exact", seconds)
    if request.tolerance is not None:
        choice = choice._replace(warning="these runs are exact, so tolerance has no part in them")
    if seconds > workload.WARN_SECONDS:
        quicker = leap_seconds(setup, request.until, request.replicates, leap.TOLERANCE)
        if _WORTH_LEAPING * quicker < seconds:
            advice = (
                f"--method leap is approximate, but about {seconds / quicker:,.0f} times quicker"
            )
            return choice._replace(advice=advice)
    return choice


def _rehearse(setup: Setup) -> None:
    """An exact run without events, which compiles the sampler that suits this community."""
    counts = np.rint(setup.density * setup.community.volume)
    exact.run(setup.community, counts, until=1, rng=stream(0), max_events=0)


def _leaping(setup: Setup, request: Request) -> Choice:
    tolerance = leap.TOLERANCE
    if request.tolerance is not None:
        tolerance = checks.number("tolerance", request.tolerance, above=0)
    if request.max_population is None and workload.outgrows(
        setup, request.until, leap.MAX_POPULATION
    ):
        raise TooLargeError(
            f"the community grows past the {leap.MAX_POPULATION:.0e} individuals that leaping can "
            "follow: lower volume, or use the deterministic model"
        )
    seconds = leap_seconds(setup, request.until, request.replicates, tolerance)
    doubt = _NEAR_AN_EDGE if _hangs_on_the_start(setup, request.until, tolerance) else ""
    return Choice("leap", seconds, tolerance, doubt=doubt)


def _hangs_on_the_start(setup: Setup, until: float, tolerance: float) -> bool:
    """Whether a change of the size of the leaps' error along the ODE decides where it ends.

    That matters only where the noise in some count is smaller still.
    """
    volume, error = setup.community.volume, tolerance / 5
    if volume * setup.density.max() * error**2 < 1:
        return False
    plan, ends = stretches(setup.community, setup.events, until), []
    for tilt in (error, -error):
        start = setup.density * (1 + tilt * np.cos(np.arange(len(setup.density)) + 1.0))
        for stretch, orbit in orbits(plan, start):
            orbit.advance(np.array([stretch.end - stretch.start]), most_steps=_FORESIGHT)
            if orbit.steps >= _FORESIGHT or orbit.diverged:
                return False
        ends.append(np.log1p(volume * orbit.density))
    return bool(np.abs(ends[0] - ends[1]).max() > 1)


def _obstacle(setup: Setup, request: Request, seconds: float) -> str:
    """What keeps the exact engine from it, if anything."""
    most = f"the {exact.MAX_POPULATION:.0e} individuals that an exact simulation can follow"
    if np.rint(workload.supplied(setup)) > exact.MAX_POPULATION:
        return f"the community is given more than {most}"
    if (request.max_population or 0) > exact.MAX_POPULATION:
        return f"max_population is above {most}"
    unlimited = request.max_population is None and request.max_events is None
    if unlimited and workload.outgrows(setup, request.until, exact.MAX_POPULATION):
        return f"the community grows past {most}"
    if not seconds <= workload.MAX_SECONDS:
        return (
            f"an exact simulation would take about {duration(seconds)} of one core, and the limit "
            f"is {duration(workload.MAX_SECONDS)}"
        )
    return ""

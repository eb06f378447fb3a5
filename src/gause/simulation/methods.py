"""Choosing how to make the runs of a Lotka–Volterra community."""

from functools import partial

import numpy as np

from gause.core import checks
from gause.core.errors import TooLargeError
from gause.core.seeds import stream
from gause.engines import exact, leap
from gause.engines.direct import batch
from gause.engines.events import stretches
from gause.engines.forced.system import System
from gause.engines.piecewise import orbits
from gause.runtime.precompile import precompiling
from gause.runtime.progress import duration
from gause.simulation import workload
from gause.simulation.model import Pool
from gause.simulation.runs import Choice, Request, compiled_batch
from gause.simulation.workload import Course, foresee, leap_seconds

LEAP_NOTE = "Leaping is approximate. To check an answer, repeat it with a lower --tolerance."
_NEAR_AN_EDGE = (
    "the end hangs on the slightest change to the start, and in so large a population the leaps' "
    "own error can outweigh the noise: chances may be off by more than the tolerance. Repeat with "
    "a lower --tolerance until they stop changing"
)
_QUICK_RUNS = 50  # the ODE is so quick that a task of fewer would be mostly overhead
_FORESIGHT = 20_000  # steps of the ODE
_CROWDED, _LEAST_HANDOVER = 16, 10_000  # times the ODE's most individuals; and individuals
_WORTH_LEAPING = 3  # the estimates are no better than this factor


def choose(setup: Pool, request: Request, system: System) -> Choice:
    """The method that was asked for. Without one: exact where that can run, and else leaping.

    If the `system` has forces, `setup` is the rough model that stands for it.
    """
    method = request.method
    if method == "ode":
        return Choice("ode", 0.0, batch=_QUICK_RUNS)
    if method == "leap":
        return _leaping(setup, request)

    with precompiling(partial(_warm_up, setup, request, system)):
        course = foresee(setup, request.until)
    choice = _exact(setup, request, system, course)
    seconds = choice.seconds
    if obstacle := _obstacle(setup, request, course, seconds):
        if method is None:
            return _leaping(setup, request)._replace(warning=f"{obstacle}, so these runs leap")
        raise TooLargeError(f"{obstacle}: use --method leap, or lower volume or --until")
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


def _exact(setup: Pool, request: Request, system: System, course: Course) -> Choice:
    """By whichever engine should be quicker."""
    one_by_one = workload.thinning_seconds(setup, request, course)
    side_by_side = workload.lane_seconds(setup, request, course)
    handover = max(_CROWDED * course.peak, _LEAST_HANDOVER)
    if side_by_side < one_by_one and handover <= exact.LEAST_CAP and not system.space:
        size = compiled_batch(request.replicates, side_by_side / request.replicates)
        return Choice("exact", side_by_side, batch=size, handover=int(handover))
    return Choice("exact", one_by_one)


def _warm_up(setup: Pool, request: Request, system: System) -> None:
    """Compile the exact engine that will most likely be chosen, by a run without events."""
    if _exact(setup, request, system, workload.guess(setup, request.until)).handover:
        batch.warm_up()
    elif not system.is_forced:
        exact.run(setup.community, setup.counts(), until=1, rng=stream(0), max_events=0)


def _leaping(setup: Pool, request: Request) -> Choice:
    tolerance = leap.TOLERANCE
    if request.tolerance is not None:
        tolerance = checks.number("tolerance", request.tolerance, above=0)
    if request.max_population is None and workload.outgrows(
        setup, foresee(setup, request.until, leap.MAX_POPULATION), leap.MAX_POPULATION
    ):
        raise TooLargeError(
            f"the community grows past the {leap.MAX_POPULATION:.0e} individuals that leaping can "
            "follow: lower volume, or use the deterministic model"
        )
    seconds = leap_seconds(setup, request.until, request.replicates, tolerance)
    doubt = _NEAR_AN_EDGE if _hangs_on_the_start(setup, request.until, tolerance) else ""
    return Choice("leap", seconds, tolerance, doubt=doubt)


def _hangs_on_the_start(setup: Pool, until: float, tolerance: float) -> bool:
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


def _obstacle(setup: Pool, request: Request, course: Course, seconds: float) -> str:
    """What keeps the exact engine from it, if anything."""
    most = f"the {exact.MAX_POPULATION:.0e} individuals that an exact simulation can follow"
    if np.rint(workload.supplied(setup)) > exact.MAX_POPULATION:
        return f"the community is given more than {most}"
    if (request.max_population or 0) > exact.MAX_POPULATION:
        return f"max_population is above {most}"
    unlimited = request.max_population is None and request.max_events is None
    if unlimited and workload.outgrows(setup, course, exact.MAX_POPULATION):
        return f"the community grows past {most}"
    if not seconds <= workload.MAX_SECONDS:
        return (
            f"an exact simulation would take about {duration(seconds)} of one core, and the limit "
            f"is {duration(workload.MAX_SECONDS)}"
        )
    return ""

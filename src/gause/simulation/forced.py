"""Planning and making the runs of a `System` that has forces, by `gause.engines.forced`.

Their cost and size are foreseen from a `rough` model: one habitat, with the forces' mean effects.
"""

from functools import partial

import numpy as np

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import TooLargeError
from gause.core.seeds import stream
from gause.engines import exact, leap
from gause.engines.events import introduced, may_arrive
from gause.engines.forced.run import Engine, Method, Run
from gause.engines.forced.system import System
from gause.engines.ode import Orbit
from gause.engines.stops import Stop
from gause.simulation import methods
from gause.simulation.model import Pool
from gause.simulation.runs import HALF, Choice, Replicate, Request, RunOne
from gause.simulation.workload import PER_RUN, default_cap, foresee

MOST_CHANGES = 10**8  # in one run
_MOST_THINNED = 100  # species. Among more, thinning by pairs gains little


def require_an_end(system: System, until: float) -> None:
    for key, count in system.changes(until).items():
        if count >= MOST_CHANGES:
            raise TooLargeError(
                f"{key} would interrupt each run {count:.3g} times by t = {until:g}, so it could "
                f"not end: the limit is {MOST_CHANGES:.0e}. Make it rarer, or lower --until"
            )


def change_seconds(system: System) -> float:
    """What an entry of the calendar costs at most."""
    return 1e-9 * (300 + system.patches * (50 + system.community.size) * system.community.size)


def event_seconds(system: System) -> float:
    """What a birth, a death or a move costs by `Method.POPULATIONS`."""
    return 1e-9 * (30 + system.community.size / 2)


def choose(system: System, rough: Pool, request: Request) -> Choice:
    require_an_end(system, request.until)
    upkeep = sum(system.changes(request.until).values()) * change_seconds(system)
    if request.method == "ode":
        return Choice("ode", request.replicates * (PER_RUN + 5 * upkeep))
    choice = methods.choose(rough, request, system)
    seconds = choice.seconds * system.patches
    if system.space and choice.method == "exact":
        course = foresee(rough, request.until)
        events = course.events + course.peak * system.space.migration.mean() * request.until
        events = min(events, request.max_events or np.inf)
        seconds = request.replicates * (PER_RUN + events * event_seconds(system))
    return choice._replace(seconds=seconds + request.replicates * upkeep)


def engine_for(system: System, rough: Pool, request: Request) -> Engine:
    """`request` has the method that was chosen."""
    method, cap, budget = Method.POPULATIONS, request.max_population, request.max_events
    most: float
    if request.method == "ode":
        usual = rough.community.volume * Orbit(rough.community, rough.density).max_density
        method, most = Method.FLOW, checks.number("max_population", cap or usual, above=0)
    elif request.method == "leap":
        cap = leap.MAX_POPULATION if cap is None else cap
        method = Method.LEAPS
        most = checks.whole("max_population", cap, least=1, most=leap.MAX_POPULATION)
    else:
        cap = default_cap(rough, request.until, limited=True) if cap is None else cap
        most, _ = exact.checked_limits(cap, budget)
        if _suits_thinning(system, rough, request.until):
            method = Method.THINNED
    budget = None if budget is None else checks.whole("max_events", budget, most=2**62)
    options = request.tolerance or 0.0, budget, request.stop_at_loss, request.lowest
    return Engine(system, method, most, request.seed, *options)


def run_one(system: System, rough: Pool, individuals: Floats, request: Request) -> RunOne:
    """`individuals` are the start, which runs of whole ones round."""
    start = individuals if request.method == "ode" else np.rint(individuals)
    return partial(_run, engine_for(system, rough, request), np.atleast_2d(start), request)


def _suits_thinning(system: System, rough: Pool, until: float) -> bool:
    """Its events are cheaper, but it may fit a bound to every pair of species at a change."""
    size = system.community.size
    if system.space or size > _MOST_THINNED:
        return False
    course, changes = foresee(rough, until), sum(system.changes(until).values())
    thinned = course.seconds + changes * 1e-9 * (400 + 3 * size**2)
    return thinned < course.events * event_seconds(system)


def _run(engine: Engine, start: Floats, request: Request, replicate: int) -> Replicate:
    run = Run(engine, start, replicate, stream(request.seed, "replicate", replicate))
    states, ledger, system = run.advance(request.times), run.ledger, engine.system
    whole, stop, time = engine.method is not Method.FLOW, run.stop, run.time
    arrives, moves = system.community.immigration > 0, engine.space.migration > 0
    brought = arrives | introduced(system.events, len(arrives))
    losses = np.where(start.any(axis=0) | brought, ledger.losses, 0.0)
    losses[: len(start)][(start == 0) & ~(moves | brought)] = 0
    if whole and stop.complete and not ledger.counts.any() and not arrives.any():
        stop, time = Stop.EXTINCT, float(losses.max(where=losses < np.inf, initial=0))

    def view(counts: Floats, sampled: Floats, rows: slice, for_good: np.ndarray) -> Replicate:
        """If the run was cut short, only what is gone `for_good` is known to be absent."""
        known = stop.complete or stop is Stop.LOST
        absent = (counts < HALF if known else (counts == 0) & for_good).ravel()
        return Replicate(
            stop,
            time,
            run.events,
            sampled.astype(np.int64) if whole else sampled,
            absent,
            losses[rows].ravel() if whole else None,
            counts.ravel() if stop is Stop.LOST else None,
            lowest=ledger.lowest[rows].ravel() if request.lowest else None,
        )

    closed = ~may_arrive(system.community, system.events, np.array([time]))[0]
    totals = ledger.counts.sum(axis=0)
    local = view(ledger.counts, states, slice(len(start)), closed & ~(moves & (totals > 0)))
    if system.space is None:
        return local
    return local._replace(region=view(totals, totals[None], slice(-1, None), closed))

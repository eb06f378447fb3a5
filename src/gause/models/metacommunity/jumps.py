"""One run of a metacommunity, with dispersal at exact Poisson times."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats
from gause.core.interrupts import checkpoint
from gause.core.progress import report_time
from gause.engines.runge_kutta import STAGES
from gause.engines.stops import DIVERGED, FINISHED, NEEDS_JUMPS, PAUSED, Stop
from gause.models.metacommunity import dynamics, local_steps
from gause.models.metacommunity.dynamics import Jumps, Records, Settings, System
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.path import Path

TOLERANCE = 1e-7
_NOISE_STEP = 0.02  # the longest step under environmental noise, in units of the fastest rate
_BATCH = 2**14
# Where all patches step together, so many jumps cut the steps short that they err far less than
# the tolerance allows. A patch with a clock of its own has few jumps, and makes up for that.
_TIGHTER = 1e-4
_OF_EACH_PATCH = "growth", "crowding", "values", "offsets", "scales", "trial"
_NO_JUMPS = Jumps(np.array([np.inf]), np.zeros(1, np.int64), np.zeros(1, np.int64))


def run(
    model: Metacommunity,
    initial: ArrayLike,
    *,
    until: float,
    rng: np.random.Generator,
    times: ArrayLike | None = None,
    extinct_below: ArrayLike | None = None,
    tolerance: float = TOLERANCE,
    max_biomass: float | None = None,
    max_jumps: int | None = None,
) -> Path:
    """Simulate from time 0.

    Args:
        model: The rates.
        initial: Biomass, patches × species.
        until: The time at which to stop.
        rng: The source of randomness. `draw_jumps` gives the same jumps from a generator like it.
        times: When to record the state; by default at `until` alone.
        extinct_below: Record when each biomass is first below this. It changes nothing else.
        tolerance: The greatest relative error of any biomass in one step. At the default, the
            error in ln X over a run like the paper's is below 10⁻⁵, however fast the rates.
        max_biomass: More than this in one patch counts as divergence; see `biomass_limit`.
        max_jumps: Stop after this many.
    """
    times, start = (
        checks.sample_times(times, 0.0, until),
        model.per_patch("initial", initial, least=0),
    )
    system = _system(model, start)
    threshold = (
        np.empty(0)
        if extinct_below is None
        else model.per_patch("extinct_below", extinct_below).T.flatten()
    )
    passages = np.where(system.values[: len(threshold)] < threshold, 0.0, np.inf)
    records = Records(times, np.empty((len(times), start.size)), threshold, passages)
    settings = Settings(
        float(until),
        checks.number("tolerance", tolerance, least=1e-14, most=0.01),
        longest_step(model),
        biomass_limit(model, start, max_biomass),
    )
    budget = np.inf if max_jumps is None else checks.whole("max_events", max_jumps)

    jumps, stop, weather = 0, Stop.BUDGET, rng.spawn(1)[0] if model.noise.any() else rng
    advance: Callable[..., int] = dynamics.advance
    if model.has_few_links:
        settings = settings._replace(tolerance=max(_TIGHTER * settings.tolerance, 1e-14))
        advance = partial(local_steps.advance, patches=_patches(model, system, records))

    def drive(batch: Jumps, records: Records, settings: Settings) -> int:
        system.counters[dynamics.JUMPED], status = 0, PAUSED
        while status == PAUSED:
            checkpoint()
            status = advance(system, batch, records, settings, weather)
        return status

    for batch in draw_jumps(model, until, rng):
        if jumps + len(batch.times) > budget and batch.times[0] < np.inf:
            batch = Jumps._make(column[: int(budget - jumps)] for column in batch)
        status = drive(batch, records, settings)
        report_time(min(batch.times[-1], until))
        jumps += int(system.counters[dynamics.JUMPED])
        if status != NEEDS_JUMPS:
            stop = Stop.FINISHED if status == FINISHED else Stop.DIVERGED
        if status != NEEDS_JUMPS or jumps >= budget:
            break

    # Where a run was cut short, patches that lag behind may have passed a threshold or the limit.
    time, lagging = float(system.clock[dynamics.TIME]), model.has_few_links and not stop.complete
    while lagging:
        system.clock[dynamics.TIME] = -1
        unsampled = records._replace(times=times[:0])
        lagging = drive(_NO_JUMPS, unsampled, settings._replace(until=time)) == DIVERGED
        if lagging:
            stop, time = Stop.DIVERGED, float(system.clock[dynamics.TIME])
    passages[passages > time] = np.inf

    sampled, flipped = system.counters[dynamics.SAMPLED], model.shape[::-1]
    logs = records.logs[:sampled].reshape(sampled, *flipped).transpose(0, 2, 1)
    lost = None if extinct_below is None else passages.reshape(flipped).T
    return Path(times[:sampled], logs, stop, time, jumps, lost)


def draw_jumps(model: Metacommunity, until: float, rng: np.random.Generator) -> Iterator[Jumps]:
    """Endless batches of jumps. All clocks together ring at the rate I Σ b_j."""
    patches, total, time = model.shape[0], model.dispersal.sum(), 0.0
    if total == 0:
        yield _NO_JUMPS
        return
    size, shares = (
        int(min(1.1 * patches * total * until + 32, _BATCH)),
        model.dispersal.cumsum() / total,
    )
    while True:
        times = rng.exponential(1 / (patches * total), size).cumsum()
        times += time
        draws = rng.random(size)
        if len(shares) == 2:  # a search of one boundary takes several times as long
            species = (draws >= shares[0]).astype(np.int64)
        else:
            species = np.searchsorted(shares[:-1], draws, side="right")
        yield Jumps(times, rng.integers(patches, size=size), species)
        time = times[-1]


def biomass_limit(model: Metacommunity, start: Floats, given: float | None) -> float:
    """`given`, or else 10⁹ times the largest capacity or initial biomass."""
    if given is not None:
        return checks.number("max_biomass", given, above=0)
    return 1e9 * float(
        max(model.capacity.max(where=model.capacity < np.inf, initial=1), start.max())
    )


def first_step(model: Metacommunity, start: Floats) -> float:
    """The length of the first step to try."""
    return float(0.1 / (np.abs(model.per_capita(start)).max() + np.abs(model.growth).max() + 1e-9))


def longest_step(model: Metacommunity) -> float:
    """Only environmental noise sets a limit."""
    if not model.noise.any():
        return np.inf
    return float(_NOISE_STEP / max(np.square(model.noise).max(), np.abs(model.growth).max()))


def _system(model: Metacommunity, start: Floats) -> System:
    size = start.size
    return System(
        growth=np.broadcast_to(model.growth, model.shape).T.flatten(),
        crowding=1 / model.capacity.T.flatten(),
        allee=np.full(model.shape[1], -1.0) if model.allee is None else model.allee.copy(),
        interaction=model.interaction,
        noise=model.noise,
        outflow=np.empty((len(start), 0)) if model.has_few_links else model.outflow,
        values=start.T.flatten(),
        offsets=np.zeros(size),
        scales=np.ones(size),
        stages=np.empty((STAGES, size)),
        trial=np.empty(size),
        clock=np.array([0, first_step(model, start)]),
        counters=np.zeros(3, np.int64),
    )


def _patches(model: Metacommunity, system: System, records: Records) -> local_steps.Patches:
    count, size = model.shape
    links = model.links
    own = {name: np.ones(size) for name in _OF_EACH_PATCH}
    one = system._replace(
        **own,
        outflow=np.zeros((1, 1)),
        stages=np.empty((STAGES, size)),
        clock=np.zeros(2),
        counters=np.zeros(3, np.int64),
    )
    watched = np.empty((2, size if len(records.threshold) else 0))
    return local_steps.Patches(
        local_steps.Links(links.indptr.astype(int), links.indices.astype(int), links.data),
        np.tile(system.clock, (count, 1)),
        one,
        records._replace(threshold=watched[0], passages=watched[1]),
        np.zeros(2, np.int64),
    )

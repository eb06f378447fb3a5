"""Many runs of two species at once, several times as fast as one by one."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from gause.compiler import vectors
from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.engines.stops import FINISHED, PAUSED, Stop
from gause.models.metacommunity import lanes
from gause.models.metacommunity.dynamics import Jumps, Settings
from gause.models.metacommunity.jumps import (
    TOLERANCE,
    biomass_limit,
    draw_jumps,
    first_step,
    longest_step,
)
from gause.models.metacommunity.lanes import LANES, Runs
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.path import Path

_WORK_PER_CALL = 2**15  # patches stepped in each lane before returning to Python
_NOISY_WORK_PER_CALL = 2**12  # less, so that the normal draws stay in the processor's cache


def run_pairs(
    model: Metacommunity,
    initial: ArrayLike,
    *,
    until: float,
    rngs: Sequence[np.random.Generator],
    times: ArrayLike | None = None,
    extinct_below: ArrayLike | None = None,
    landscapes: Sequence[Metacommunity] | None = None,
) -> list[Path]:
    """What `jumps.run` gives for each of `rngs`, with the same jumps and to the same tolerance.

    The jumps of sixteen whole runs are in memory at a time, so this is not for very long runs.

    Args:
        model: The rates, of two species.
        initial: Biomass, patches × species.
        until: The time at which to stop.
        rngs: The source of randomness of each run.
        times: When to record the state; by default at `until` alone.
        extinct_below: Record when each biomass is first below this.
        landscapes: For each run, a model whose connectivity replaces that of `model`.
    """
    if model.shape[1] != 2:
        raise InputError(f"run_pairs needs two species, not {model.shape[1]}: use jumps.run")
    if landscapes is None:
        landscapes = [model] * len(rngs)
    if [len(each.outflow) for each in landscapes] != [model.shape[0]] * len(rngs):
        raise InputError(f"each run needs one landscape of {model.shape[0]} patches")
    moments = checks.sample_times(times, 0.0, until)
    start = model.per_patch("initial", initial, least=0)
    threshold = None if extinct_below is None else model.per_patch("extinct_below", extinct_below)
    limit = biomass_limit(model, start, None)
    settings = Settings(float(until), TOLERANCE, longest_step(model), limit)
    paths = []
    for first in range(0, len(rngs), LANES):
        group = slice(first, first + LANES)
        runs = _runs(model, landscapes[group], start, moments, threshold)
        jumps = _finish(runs, model, settings, rngs[group])
        paths += _paths(runs, jumps, threshold is not None)
    return paths


def _runs(
    model: Metacommunity,
    landscapes: Sequence[Metacommunity],
    start: Floats,
    times: Floats,
    threshold: Floats | None,
) -> Runs:
    """One lane for each landscape. Spare lanes count as finished."""
    patches, noisy = model.shape[0], model.noise.any()
    cells = vectors.zeros(patches, lanes.CELL_WIDTH // vectors.LANES)
    _field(cells, lanes.VALUE)[:], _field(cells, lanes.SCALE)[:] = start, 1.0
    if threshold is not None:
        _field(cells, lanes.WATCH)[:] = np.where(start < threshold, 0.0, threshold)
        _field(cells, lanes.PASSAGE)[:] = np.where(start < threshold, 0.0, np.inf)
    clocks = vectors.zeros(1, lanes.CLOCK_WIDTH // vectors.LANES)[0]
    counters = np.zeros(lanes.COUNTER_WIDTH, np.int64)
    clocks[lanes.STEP : lanes.STEP + LANES] = first_step(model, start)
    counters[lanes.STATUS + len(landscapes) : lanes.STATUS + LANES] = FINISHED
    outflows = np.array([each.outflow for each in landscapes])
    return Runs(
        laws=_laws(model),
        outflows=outflows,
        # Noise is drawn step by step, so with it every jump must end a step, as in `jumps.run`.
        idle=(np.count_nonzero(outflows, axis=2) == 0) & (not noisy),
        noise=model.noise,
        normals=np.empty((len(landscapes), 2 * max(_NOISY_WORK_PER_CALL, patches) if noisy else 0)),
        times=np.append(times, np.inf),
        logs=np.empty((len(landscapes), len(times), patches, 2)),
        cells=cells,
        clocks=clocks,
        counters=counters,
    )


def _field(cells: Floats, field: int) -> Floats:
    """A view of it, as lanes × patches × species."""
    return cells[:, field : field + 2 * LANES].reshape(-1, 2, LANES).transpose(2, 0, 1)


def _laws(model: Metacommunity) -> Floats:
    """`per_capita` multiplied out, as patches × species × the terms of a `lanes.Law`."""
    laws, crowding = np.zeros((*model.shape, 4)), model.growth / model.capacity
    if model.allee is None:
        laws[..., 0], laws[..., 1] = model.growth, -crowding
    else:
        laws[..., 0] = -model.growth * model.allee
        laws[..., 1], laws[..., 2] = model.growth + crowding * model.allee, -crowding
    laws[..., 3] = model.interaction[0, 1], model.interaction[1, 0]
    return laws


def _finish(
    runs: Runs, model: Metacommunity, settings: Settings, rngs: Sequence[np.random.Generator]
) -> list[int]:
    """Take every run to its end. Returns how many jumps each made."""
    weathers = [rng.spawn(1)[0] for rng in rngs] if model.noise.any() else []
    jumps, firsts = _all_jumps(model, settings.until, rngs)
    status, upcoming, drawn = (
        runs.counters[field : field + len(rngs)]
        for field in (lanes.STATUS, lanes.JUMP, lanes.DRAWN)
    )
    upcoming[:], drawn[:] = firsts, runs.normals.shape[1]
    rounds = max((_NOISY_WORK_PER_CALL if weathers else _WORK_PER_CALL) // model.shape[0], 1)
    while (status == PAUSED).any():
        checkpoint()
        for lane, weather in enumerate(weathers):
            normals, unused = runs.normals[lane], runs.normals.shape[1] - drawn[lane]
            normals[:unused] = normals[drawn[lane] :]
            weather.standard_normal(out=normals[unused:])
            drawn[lane] = 0
        lanes.advance(runs, jumps, settings, rounds)
    # A run that diverged may have passed over idle jumps that it never reached.
    passed = (jumps.times[first:last] for first, last in zip(firsts, upcoming, strict=True))
    ends = runs.clocks[lanes.TIME :]
    return [int(times.searchsorted(ends[lane], side="right")) for lane, times in enumerate(passed)]


def _all_jumps(
    model: Metacommunity, until: float, rngs: Sequence[np.random.Generator]
) -> tuple[Jumps, Ints]:
    """The runs' jumps end to end, each to beyond `until`, and where each run's begin."""
    expected = model.shape[0] * model.dispersal.sum() * until
    room = len(rngs) * int(expected + 5 * np.sqrt(expected) + 2)
    # Small integers, because memory that is touched for the first time is slow.
    jumps = Jumps(np.empty(room), np.empty(room, np.int16), np.empty(room, np.int8))
    firsts, count = [], 0
    for rng in rngs:
        firsts.append(count)
        for batch in draw_jumps(model, until, rng):
            checkpoint()
            needed = int(batch.times.searchsorted(until, side="right")) + 1
            kept = min(needed, len(batch.times))
            if count + kept > len(jumps.times):
                jumps = Jumps._make(np.resize(column, 2 * (count + kept)) for column in jumps)
            for column, values in zip(jumps, batch, strict=True):
                column[count : count + kept] = values[:kept]
            count += kept
            if kept == needed:
                break
    return jumps, np.array(firsts)


def _paths(runs: Runs, jumps: list[int], watched: bool) -> list[Path]:
    passages, paths = _field(runs.cells, lanes.PASSAGE), []
    for lane, count in enumerate(jumps):
        sampled, time = runs.counters[lanes.SAMPLED + lane], float(runs.clocks[lanes.TIME + lane])
        stop = Stop.FINISHED if runs.counters[lanes.STATUS + lane] == FINISHED else Stop.DIVERGED
        lost = passages[lane].copy() if watched else None
        paths.append(Path(runs.times[:sampled], runs.logs[lane, :sampled], stop, time, count, lost))
    return paths

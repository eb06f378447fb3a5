"""The loop of `dynamics` for two species, with one run in each SIMD lane.

Between jumps the patches are independent, so a patch's whole step fits in registers, and vector
instructions take it for many runs at once. Each run keeps its own clock and its own step, and no
sum crosses from one lane to another, so a run depends on neither its neighbours nor the processor.

A row of `cells` is one patch, and holds each field for every lane. Fields lie at fixed distances,
which is what lets the compiler see that they do not overlap.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gause.compiler.intrinsics import fused_multiply_add as fma
from gause.compiler.jit import inline, kernel
from gause.core.checks import Floats, Ints
from gause.engines.runge_kutta import ERROR_WEIGHTS, WEIGHTS, next_step
from gause.engines.stops import DIVERGED, FINISHED, PAUSED
from gause.models.metacommunity.dynamics import Jumps, Settings

LANES = 16
# Fields of `cells`, for species 1 and then species 2. A WATCH is the threshold until it is passed.
VALUE, BEFORE, OFFSET, SCALE, WATCH, PASSAGE, CELL_WIDTH = range(0, 14 * LANES, 2 * LANES)
# Fields of `clocks`. STEP is the one allowed, and SPAN the one being tried, which ends by STOP.
TIME, STEP, STOP, SPAN, ERROR, ALERT, CLOCK_WIDTH = range(0, 7 * LANES, LANES)
# Fields of `counters`.
STATUS, JUMP, SAMPLED, RESCALED, DRAWN, COUNTER_WIDTH = range(0, 6 * LANES, LANES)

_TINY = 1e-100

Pair: TypeAlias = tuple[float, float]  # one number for each species
Law: TypeAlias = tuple[float, float, float, float]  # a + b x + c x² + d y, where y is the rival


class Runs(NamedTuple):
    laws: Floats  # patches × species × the terms of a `Law`
    outflows: Floats  # lanes × sources × destinations
    idle: NDArray[np.bool_]  # lanes × sources: whether its jumps may be passed over
    noise: Floats
    normals: Floats  # lanes × draws; empty without noise
    times: Floats  # of the samples, and then infinity
    logs: Floats  # lanes × times × patches × species
    cells: Floats
    clocks: Floats
    counters: Ints


@kernel
def advance(runs: Runs, jumps: Jumps, settings: Settings, rounds: int) -> None:
    """Try so many steps of every run. Each run's `jumps` must reach beyond its end."""
    for _ in range(rounds):
        if not _plan(runs, jumps, settings):
            return
        _try_steps(runs, settings)
        _settle(runs, jumps, settings)


@inline
def _plan(runs: Runs, jumps: Jumps, settings: Settings) -> int:
    """Take the samples that are due, and choose each step. Returns how many runs go on."""
    clocks, counters, cells, going = runs.clocks, runs.counters, runs.cells, 0
    for lane in range(LANES):
        clocks[SPAN + lane] = clocks[ERROR + lane] = clocks[ALERT + lane] = 0.0
        if counters[STATUS + lane] != PAUSED:
            continue
        time, sample, jump = clocks[TIME + lane], counters[SAMPLED + lane], counters[JUMP + lane]
        while runs.times[sample] <= time:
            for patch in range(len(cells)):
                for species in range(2):
                    k = species * LANES + lane
                    log = np.log(cells[patch, VALUE + k]) + cells[patch, OFFSET + k]
                    runs.logs[lane, sample, patch, species] = log
            sample += 1
        # A jump that moves nothing need not end a step.
        while runs.idle[lane, jumps.sources[jump]] and jumps.times[jump] <= settings.until:
            jump += 1
        counters[SAMPLED + lane], counters[JUMP + lane] = sample, jump
        if time >= settings.until:
            counters[STATUS + lane] = FINISHED
            continue
        clocks[STOP + lane] = stop = min(jumps.times[jump], min(settings.until, runs.times[sample]))
        clocks[SPAN + lane] = min(min(clocks[STEP + lane], settings.max_step), stop - time)
        going += 1
    return going


@inline
def _try_steps(runs: Runs, settings: Settings) -> None:
    """Step, and note the worst relative ERROR, and an ALERT if a threshold or limit is passed."""
    clocks, ceiling = runs.clocks, min(settings.max_biomass, 1 / _TINY)
    for patch in range(len(runs.cells)):
        row, laws = runs.cells[patch], _laws(runs, patch)
        for lane in range(LANES):
            first, second = lane, LANES + lane
            x, y = row[VALUE + first], row[VALUE + second]
            scales = row[SCALE + first], row[SCALE + second]
            (new_x, new_y), (gap_x, gap_y) = _step(laws, scales, (x, y), clocks[SPAN + lane])
            row[BEFORE + first], row[BEFORE + second] = x, y
            row[VALUE + first], row[VALUE + second] = new_x, new_y
            error = max(_relative(gap_x, x, new_x), _relative(gap_y, y, new_y))
            clocks[ERROR + lane] = max(clocks[ERROR + lane], error)
            alert = _notable(new_x, scales[0], row[WATCH + first], ceiling)
            alert |= _notable(new_y, scales[1], row[WATCH + second], ceiling)
            clocks[ALERT + lane] += 1.0 if alert else 0.0


@inline
def _settle(runs: Runs, jumps: Jumps, settings: Settings) -> None:
    """Undo the steps that were too long, and make the jumps that the others reach."""
    clocks, counters, cells = runs.clocks, runs.counters, runs.cells
    for lane in range(LANES):
        if counters[STATUS + lane] != PAUSED:
            continue
        time, span, stop = clocks[TIME + lane], clocks[SPAN + lane], clocks[STOP + lane]
        error, alert = clocks[ERROR + lane] / settings.tolerance, clocks[ALERT + lane] > 0
        if error > 0.1 or span == clocks[STEP + lane]:
            clocks[STEP + lane] = next_step(span, error)
        if error > 1:
            for patch in range(len(cells)):
                for k in (lane, LANES + lane):
                    cells[patch, VALUE + k] = cells[patch, BEFORE + k]
        else:
            if alert:
                _time_passages(runs, lane)
            clocks[TIME + lane] = time = stop if span == stop - time else time + span
            if runs.normals.shape[1] and span > 0:
                _shake(runs, lane, span)
                alert = True
            jump = counters[JUMP + lane]
            if time >= jumps.times[jump]:
                alert |= _jump(runs, lane, jumps.sources[jump], jumps.species[jump])
                counters[JUMP + lane] = jump + 1
            if alert and not _tidy(runs, lane, settings):
                counters[STATUS + lane] = DIVERGED
        if time + clocks[STEP + lane] == time:
            counters[STATUS + lane] = DIVERGED


@inline
def _laws(runs: Runs, patch: int) -> tuple[Law, Law]:
    terms = runs.laws[patch]
    return (
        (terms[0, 0], terms[0, 1], terms[0, 2], terms[0, 3]),
        (terms[1, 0], terms[1, 1], terms[1, 2], terms[1, 3]),
    )


@inline
def _change(laws: tuple[Law, Law], point: Pair) -> Pair:
    (first, second), (x, y) = laws, point
    return (
        x * fma(x, fma(x, first[2], first[1]), fma(y, first[3], first[0])),
        y * fma(y, fma(y, second[2], second[1]), fma(x, second[3], second[0])),
    )


@inline
def _add(point: Pair, weight: float, change: Pair) -> Pair:
    return fma(weight, change[0], point[0]), fma(weight, change[1], point[1])


@inline
def _in_units(law: Law, span: float, own: float, rival: float) -> Law:
    """The law for time in units of `span`, and biomass in units of the two scales."""
    return span * law[0], span * own * law[1], span * own * own * law[2], span * rival * law[3]


@inline
def _step(laws: tuple[Law, Law], scales: Pair, start: Pair, span: float) -> tuple[Pair, Pair]:
    """The step of `runge_kutta` without arrays: the new values, and their errors."""
    scaled = (
        _in_units(laws[0], span, scales[0], scales[1]),
        _in_units(laws[1], span, scales[1], scales[0]),
    )
    a, b = WEIGHTS, ERROR_WEIGHTS
    k1 = _change(scaled, start)
    k2 = _change(scaled, _add(start, a[0, 0], k1))
    k3 = _change(scaled, _add(_add(start, a[1, 0], k1), a[1, 1], k2))
    k4 = _change(scaled, _add(_add(_add(start, a[2, 0], k1), a[2, 1], k2), a[2, 2], k3))
    part = _add(_add(start, a[3, 0], k1), a[3, 1], k2)
    k5 = _change(scaled, _add(_add(part, a[3, 2], k3), a[3, 3], k4))
    part = _add(_add(_add(start, a[4, 0], k1), a[4, 1], k2), a[4, 2], k3)
    k6 = _change(scaled, _add(_add(part, a[4, 3], k4), a[4, 4], k5))
    part = _add(_add(_add(start, a[5, 0], k1), a[5, 2], k3), a[5, 3], k4)
    end = _add(_add(part, a[5, 4], k5), a[5, 5], k6)
    part = _add(_add(_add((0.0, 0.0), b[0], k1), b[2], k3), b[3], k4)
    part = _add(_add(part, b[4], k5), b[5], k6)
    return end, _add(part, b[6], _change(scaled, end))


@inline
def _relative(gap: float, old: float, new: float) -> float:
    error = abs(gap) / max(min(old, new), 1e-300)
    return error if error < np.inf else np.inf


@inline
def _notable(value: float, scale: float, threshold: float, ceiling: float) -> bool:
    return ((value > 0) & (value < _TINY)) | (value > ceiling) | (value * scale < threshold)


@inline
def _time_passages(runs: Runs, lane: int) -> None:
    """Find when the last step passed each threshold, by bisection with shorter steps."""
    for patch in range(len(runs.cells)):
        row = runs.cells[patch]
        start = row[BEFORE + lane], row[BEFORE + LANES + lane]
        scales = row[SCALE + lane], row[SCALE + LANES + lane]
        for species in range(2):
            k = species * LANES + lane
            if row[VALUE + k] * row[SCALE + k] < row[WATCH + k]:
                low, high = 0.0, runs.clocks[SPAN + lane]
                for _ in range(40):
                    middle = (low + high) / 2
                    ends, _ = _step(_laws(runs, patch), scales, start, middle)
                    if (ends[1] if species else ends[0]) * row[SCALE + k] < row[WATCH + k]:
                        high = middle
                    else:
                        low = middle
                row[PASSAGE + k], row[WATCH + k] = runs.clocks[TIME + lane] + high, 0.0


@inline
def _shake(runs: Runs, lane: int, span: float) -> None:
    """Apply the environmental noise of one step."""
    drawn = runs.counters[DRAWN + lane]
    for species in range(2):
        k, spread = VALUE + species * LANES + lane, runs.noise[species] * np.sqrt(span)
        for patch in range(len(runs.cells)):
            if runs.cells[patch, k]:
                runs.cells[patch, k] *= np.exp(spread * (runs.normals[lane, drawn] - spread / 2))
            drawn += 1
    runs.counters[DRAWN + lane] = drawn


@inline
def _jump(runs: Runs, lane: int, source: int, species: int) -> bool:
    """Returns whether that may have passed a threshold, which only the source can."""
    cells, shares, k = runs.cells, runs.outflows[lane, source], species * LANES + lane
    moving, offset = cells[source, VALUE + k], cells[source, OFFSET + k]
    if not runs.counters[RESCALED + lane] >> species & 1:
        column = np.uint64(VALUE + k)
        for patch in range(len(cells)):
            cells[patch, column] += shares[patch] * moving
    else:
        for patch in range(len(cells)):
            row, moved = cells[patch], shares[patch] * moving
            if row[OFFSET + k] == offset:
                row[VALUE + k] += moved
            elif moved > 0:
                present, arriving = np.log(row[VALUE + k]) + row[OFFSET + k], np.log(moved) + offset
                _store(runs, patch, k, np.logaddexp(present, arriving))
    return cells[source, VALUE + k] * cells[source, SCALE + k] < cells[source, WATCH + k]


@inline
def _tidy(runs: Runs, lane: int, settings: Settings) -> bool:
    """Rescale what has become tiny, and note passages. Returns whether all is below the limit."""
    bounded, ceiling = True, min(settings.max_biomass, 1 / _TINY)
    for patch in range(len(runs.cells)):
        row = runs.cells[patch]
        for species in range(2):
            k = species * LANES + lane
            if 0 < row[VALUE + k] < _TINY or row[VALUE + k] > ceiling:
                _store(runs, patch, k, np.log(row[VALUE + k]) + row[OFFSET + k])
            biomass = row[VALUE + k] * row[SCALE + k]
            bounded &= biomass <= settings.max_biomass
            if biomass < row[WATCH + k]:
                row[PASSAGE + k], row[WATCH + k] = runs.clocks[TIME + lane], 0.0
    return bounded


@inline
def _store(runs: Runs, patch: int, k: int, log: float) -> None:
    """Set one entry from its logarithm. RESCALED has a bit for each species."""
    row, offset = runs.cells[patch], log if -np.inf < log < np.log(_TINY) / 2 else 0.0
    row[OFFSET + k], row[VALUE + k], row[SCALE + k] = offset, np.exp(log - offset), np.exp(offset)
    if offset:
        runs.counters[RESCALED + k % LANES] |= 1 << k // LANES

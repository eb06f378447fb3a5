"""The compiled loop: adaptive steps from one jump to the next.

Biomass is held as value × exp(offset), species by species. Offsets are zero until a value falls
below 10⁻¹⁰⁰, so the usual case costs nothing, and yet a population at 10⁻¹⁰⁰⁰ keeps all its digits.
Growth multiplies each value by itself, so an empty patch stays exactly empty.
"""

from typing import NamedTuple

import numpy as np

from gause.compiler.jit import inline, kernel
from gause.core.checks import Floats, Ints
from gause.engines.runge_kutta import interpolate, local_error, next_step, try_step
from gause.engines.stops import DIVERGED, FINISHED, NEEDS_JUMPS, PAUSED

TIME, STEP = range(2)
JUMPED, SAMPLED, RESCALED = range(3)

_TINY = 1e-100
_WORK_PER_CALL = 2**20  # entries stepped before returning to Python


class System(NamedTuple):
    """The rates and the run's state. Arrays of species × patches are flat."""

    growth: Floats
    crowding: Floats  # 1/K
    allee: Floats  # −1 for logistic growth
    interaction: Floats
    noise: Floats
    outflow: Floats  # ε transposed, so that a source's column is contiguous; a row for each patch
    values: Floats
    offsets: Floats
    scales: Floats  # exp(offsets)
    stages: Floats
    trial: Floats
    clock: Floats  # TIME, STEP
    counters: Ints  # JUMPED in this batch, SAMPLED, and whether any offset was ever RESCALED


class Records(NamedTuple):
    times: Floats
    logs: Floats  # ln X at those times
    threshold: Floats  # empty if no passages are wanted
    passages: Floats  # the first time below the threshold


class Settings(NamedTuple):
    until: float
    tolerance: float
    max_step: float
    max_biomass: float


class Jumps(NamedTuple):
    times: Floats
    sources: Ints
    species: Ints


@kernel
def advance(
    system: System, jumps: Jumps, records: Records, settings: Settings, rng: np.random.Generator
) -> int:
    """Go on until the jumps run out, the run ends, or a bounded amount of work is done."""
    clock, counters = system.clock, system.counters
    for _ in range(1 + _WORK_PER_CALL // (len(system.values) + 16)):
        if counters[JUMPED] == len(jumps.times):
            return NEEDS_JUMPS
        stop = min(jumps.times[counters[JUMPED]], settings.until, sample(system, records))
        if clock[TIME] >= settings.until:
            return FINISHED
        step(system, records, settings, stop, rng)
        if clock[TIME] >= jumps.times[counters[JUMPED]]:
            _jump(system, jumps.sources[counters[JUMPED]], jumps.species[counters[JUMPED]])
            counters[JUMPED] += 1
        if not is_bounded(system, records, settings):
            return DIVERGED
    return PAUSED


@inline
def step(
    system: System, records: Records, settings: Settings, stop: float, rng: np.random.Generator
) -> None:
    """Try one step towards `stop`, and if it is taken apply the environment's noise."""
    taken, noisy = _try(system, records, settings, stop), False
    for sigma in system.noise:
        noisy |= sigma > 0
    if noisy and taken > 0:
        for k in range(len(system.values)):
            spread = system.noise[k // len(system.outflow)] * np.sqrt(taken)
            system.values[k] *= np.exp(spread * (rng.standard_normal() - spread / 2))


@inline
def _slope(system: System, values: Floats, out: Floats, row: int) -> None:
    species, patches = np.uint64(len(system.allee)), np.uint64(len(system.outflow))
    for j in range(species):
        own, allee = j * patches, system.allee[j]
        # The next species is taken in the same pass, so that two species need only this loop.
        other = j + np.uint64(1) if j + np.uint64(1) < species else np.uint64(0)
        theirs, effect = other * patches, system.interaction[j, other]
        for i in range(patches):
            mine, rival = _biomass(system, values, own + i), _biomass(system, values, theirs + i)
            rarity = mine - allee if allee >= 0 else 1.0
            room = 1 - mine * system.crowding[own + i]
            rate = system.growth[own + i] * room * rarity + effect * rival
            out[row, own + i] = values[own + i] * rate
        for further in range(np.uint64(2), species):
            other = (j + further) % species
            theirs, effect = other * patches, system.interaction[j, other]
            for i in range(patches):
                out[row, own + i] += values[own + i] * effect * _biomass(system, values, theirs + i)


@inline
def _biomass(system: System, values: Floats, k: np.uint64) -> float:
    return values[k] * system.scales[k]


@inline
def _try(system: System, records: Records, settings: Settings, stop: float) -> float:
    """Returns the length of the step, or 0 if its error was too large."""
    values, trial, stages, clock = system.values, system.trial, system.stages, system.clock
    step = min(clock[STEP], settings.max_step, stop - clock[TIME])
    _slope(system, values, stages, 0)
    try_step(_slope, system, values, step, stages, trial)
    # Counting vectorises, unlike a maximum, and after a short step it is all that is needed.
    notable, error = 0, 0.0
    for k in range(len(values)):
        notable += not local_error(stages, k, step) <= 0.1 * settings.tolerance * min(
            values[k], trial[k]
        )
    if notable or step == clock[STEP]:
        for k in range(len(values)):
            each = local_error(stages, k, step) / max(min(values[k], trial[k]), 1e-300)
            error = max(error, each / settings.tolerance) if each < np.inf else np.inf
        clock[STEP] = next_step(step, error)
    if error > 1:
        return 0.0
    for k in range(len(records.threshold)):
        if records.passages[k] == np.inf and trial[k] * system.scales[k] < records.threshold[k]:
            records.passages[k] = clock[TIME] + step * _crossing(
                system, k, step, records.threshold[k]
            )
    for k in range(len(values)):
        values[k] = trial[k]
    clock[TIME] = stop if step == stop - clock[TIME] else clock[TIME] + step
    return step


@inline
def _crossing(system: System, k: int, step: float, threshold: float) -> float:
    low, high = 0.0, 1.0
    for _ in range(40):
        middle = (low + high) / 2
        value = interpolate(system.values, system.trial, system.stages, k, step, middle)
        low, high = (low, middle) if value * system.scales[k] < threshold else (middle, high)
    return high


@inline
def _jump(system: System, source: int, species: int) -> None:
    shares, own = system.outflow[source], species * len(system.outflow)
    values, offsets = system.values[own:], system.offsets[own:]
    moving, offset = values[source], offsets[source]
    if not system.counters[RESCALED]:
        for i in range(len(shares)):
            values[i] += shares[i] * moving
        return
    for i in range(len(shares)):
        receive(system, own + i, shares[i] * moving, offset)


@inline
def receive(system: System, k: int, value: float, offset: float) -> None:
    """Add value × exp(offset) to one entry. Only the source's own can be negative."""
    if system.offsets[k] == offset:
        system.values[k] += value
    elif value > 0:
        present = np.log(system.values[k]) + system.offsets[k]
        _store(system, k, np.logaddexp(present, np.log(value) + offset))


@inline
def is_bounded(system: System, records: Records, settings: Settings) -> bool:
    """Rescale what has become tiny, and note passages. Returns whether all is below the limit."""
    values, unusual, bounded = system.values, False, True
    for value in values:
        unusual |= ((value > 0) & (value < _TINY)) | (value > min(settings.max_biomass, 1 / _TINY))
    if unusual:
        for k in range(len(values)):
            if values[k] > 0:
                _store(system, k, np.log(values[k]) + system.offsets[k])
                bounded &= values[k] * system.scales[k] <= settings.max_biomass
    for k in range(len(records.threshold)):
        note_passage(system, records, k)
    return bounded and system.clock[TIME] + system.clock[STEP] > system.clock[TIME]


@inline
def note_passage(system: System, records: Records, k: int) -> None:
    if k < len(records.threshold) and system.values[k] * system.scales[k] < records.threshold[k]:
        records.passages[k] = min(records.passages[k], system.clock[TIME])


@inline
def _store(system: System, k: int, log: float) -> None:
    """Set one entry from its logarithm."""
    system.offsets[k] = log if -np.inf < log < np.log(_TINY) / 2 else 0.0
    system.values[k], system.scales[k] = np.exp(log - system.offsets[k]), np.exp(system.offsets[k])
    system.counters[RESCALED] |= system.offsets[k] != 0


@inline
def sample(system: System, records: Records) -> float:
    """Take the sample that is due, if any. Returns the time of the next."""
    counters, times = system.counters, records.times
    if counters[SAMPLED] < len(times) and times[counters[SAMPLED]] <= system.clock[TIME]:
        for k in range(len(system.values)):
            records.logs[counters[SAMPLED], k] = np.log(system.values[k]) + system.offsets[k]
        counters[SAMPLED] += 1
    return times[counters[SAMPLED]] if counters[SAMPLED] < len(times) else np.inf

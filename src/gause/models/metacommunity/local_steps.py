"""The compiled loop for a large landscape in which each patch has few links: local time stepping.

Between jumps the patches are independent, and a jump touches only its source and that source's
destinations. So each patch keeps a clock of its own, and is brought up to date only when a jump or
a sample needs it. A jump then costs the same in a landscape of any size.

A patch is stepped by `dynamics`, as a landscape of one.
"""

from typing import NamedTuple

import numpy as np

from gause.compiler.jit import inline, kernel, routine
from gause.core.checks import Floats, Ints
from gause.engines.stops import DIVERGED, FINISHED, NEEDS_JUMPS, PAUSED
from gause.models.metacommunity import dynamics
from gause.models.metacommunity.dynamics import (
    JUMPED,
    STEP,
    TIME,
    Jumps,
    Records,
    Settings,
    System,
)

_WORK_PER_CALL = 2**17  # steps of one patch before returning to Python


class Links(NamedTuple):
    """ε in compressed sparse columns: those of source s run from `starts[s]` to the next."""

    starts: Ints
    destinations: Ints
    shares: Floats


class Patches(NamedTuple):
    """What is needed beside the whole `System`, whose time is that of the next jump or sample."""

    links: Links
    clocks: Floats  # patches × (TIME, STEP)
    one: System  # room for the patch that is being stepped
    records: Records  # its thresholds and passages
    done: Ints  # how many patches have come up to the next sample; and the work so far


@kernel
def advance(
    system: System,
    jumps: Jumps,
    records: Records,
    settings: Settings,
    rng: np.random.Generator,
    patches: Patches,
) -> int:
    """As `dynamics.advance`. After a divergence, the system's time is that at which it came."""
    counters, links, done = system.counters, patches.links, patches.done
    done[1] = 0
    while counters[JUMPED] < len(jumps.times):
        jump, sweep = counters[JUMPED], min(settings.until, dynamics.sample(system, records))
        if system.clock[TIME] >= settings.until:
            return FINISHED
        time, source = min(sweep, jumps.times[jump]), jumps.sources[jump]
        first, last = links.starts[source], links.starts[source + 1]
        sweeping = sweep <= jumps.times[jump]
        for k in range(done[0], len(patches.clocks)) if sweeping else range(first, last + 1):
            patch = k
            if not sweeping:
                patch = links.destinations[k] if k < last else source
            status = _catch_up(system, records, settings, rng, patches, patch, time)
            if status == DIVERGED:
                system.clock[TIME], done[0] = patches.clocks[patch, TIME], 0
            if status != FINISHED:
                return status
            done[0] += sweeping
        system.clock[TIME], done[0] = time, 0
        if not sweeping:
            counters[JUMPED] += 1
            if not _jump(system, records, settings, links, source, jumps.species[jump]):
                return DIVERGED
    return NEEDS_JUMPS


@routine
def _catch_up(
    system: System,
    records: Records,
    settings: Settings,
    rng: np.random.Generator,
    patches: Patches,
    patch: int,
    time: float,
) -> int:
    """Step one patch to `time`, unless it diverges or the call has done its work."""
    one, own, clock, count = patches.one, patches.records, patches.one.clock, len(patches.clocks)
    if patches.clocks[patch, TIME] >= time:
        return FINISHED
    clock[TIME], clock[STEP] = patches.clocks[patch, TIME], patches.clocks[patch, STEP]
    for j in range(len(one.values)):
        k = j * count + patch
        one.growth[j], one.crowding[j] = system.growth[k], system.crowding[k]
        _copy_entry(system, records, k, one, own, j)
    status = FINISHED
    while status == FINISHED and clock[TIME] < time:
        dynamics.step(one, own, settings, time, rng)
        patches.done[1] += 1
        if not dynamics.is_bounded(one, own, settings):
            status = DIVERGED
        elif patches.done[1] > _WORK_PER_CALL:
            status = PAUSED
    patches.clocks[patch, TIME], patches.clocks[patch, STEP] = clock[TIME], clock[STEP]
    for j in range(len(one.values)):
        _copy_entry(one, own, j, system, records, j * count + patch)
    return status


@inline
def _copy_entry(
    source: System, from_records: Records, k: int, target: System, to_records: Records, j: int
) -> None:
    target.values[j], target.offsets[j] = source.values[k], source.offsets[k]
    target.scales[j] = source.scales[k]
    if len(from_records.threshold):
        to_records.threshold[j] = from_records.threshold[k]
        to_records.passages[j] = from_records.passages[k]


@inline
def _jump(
    system: System, records: Records, settings: Settings, links: Links, source: int, species: int
) -> bool:
    """Returns whether all stays below the limit."""
    own, bounded = species * (len(links.starts) - 1), True
    moving, offset = system.values[own + source], system.offsets[own + source]
    for link in range(links.starts[source], links.starts[source + 1]):
        k = own + links.destinations[link]
        dynamics.receive(system, k, links.shares[link] * moving, offset)
        dynamics.note_passage(system, records, k)
        bounded &= system.values[k] * system.scales[k] <= settings.max_biomass
    return bounded

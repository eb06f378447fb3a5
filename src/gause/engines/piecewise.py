"""Running any engine through timed events, with piecewise-constant rates."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.equilibria import Equilibrium, Outcome, settle
from gause.engines.events import Event, Stretch, introduced, last_time, on_events, stretches
from gause.engines.exact import Run
from gause.engines.ode import Orbit, Trajectory
from gause.engines.stops import Stop

_LARGEST_LOG = 690.0  # of a density that a float can hold


def run(
    engine: Callable[..., Run],
    plan: Sequence[Stretch],
    initial: Ints,
    *,
    times: Floats,
    rng: np.random.Generator,
    max_population: int,
    max_events: int | None = None,
    stop_at_loss: bool = False,
    keep_lowest: bool = False,
) -> Run:
    """One realisation by `exact.run` or `leap.run`, through the `stretches` of a `plan`.

    The process has no memory, so starting it afresh at each event changes nothing. A species that
    is introduced has no extinction time before that.
    """
    until, community = plan[-1].end, plan[0].community
    times = on_events(times, plan)
    arrives = community.immigration > 0
    later = introduced([pulse for stretch in plan for pulse in stretch.pulses], community.size)
    losses = np.where((initial > 0) | arrives | later, np.inf, 0.0)
    counts, events, samples = initial, 0, [np.zeros((0, community.size), np.int64)]
    stop, time, lowest = Stop.FINISHED, 0.0, initial.astype(float)
    for stretch in plan:
        time, wanted = stretch.start, times[stretch.holds(times, until)]
        for pulse in stretch.pulses:
            after = pulse.on_counts(counts, community.volume, rng)
            if after.sum() > max_population:
                stop = Stop.DIVERGED
                break
            gone, counts = (counts > 0) & (after == 0), after.astype(np.int64)
            losses[gone], lowest = np.minimum(losses[gone], time), np.minimum(lowest, counts)
            if stop_at_loss and gone.any():
                stop = Stop.LOST
                break
        if not stop.complete:
            break
        if stretch.end == stretch.start:
            samples.append(np.tile(counts, (len(wanted), 1)))
            continue
        part = engine(
            stretch.community,
            counts,
            start=stretch.start,
            until=stretch.end,
            times=np.append(wanted, stretch.end),
            rng=rng,
            max_population=max_population,
            max_events=None if max_events is None else max(max_events - events, 0),
            stop_at_loss=stop_at_loss,
            keep_lowest=keep_lowest,
        )
        if part.lowest is not None:
            lowest = np.minimum(lowest, part.lowest)
        at_risk = (counts > 0) | arrives
        losses[at_risk] = np.minimum(losses, part.extinction_times)[at_risk]
        samples.append(part.counts[: len(wanted)])
        counts, events, time = part.final, events + part.events, part.time
        if not part.stop.complete:
            stop = part.stop
            break
    if stop.complete and not counts.any() and not arrives.any():
        stop, time = Stop.EXTINCT, float(losses.max())
    states = np.concatenate(samples)
    found = Run(stop, time, counts, events, times[: len(states)], states, losses)
    lowest[(initial == 0) | (losses < np.inf)] = 0
    return replace(found, lowest=lowest) if keep_lowest else found


def orbits(
    plan: Sequence[Stretch], initial: Floats, max_density: float | None = None
) -> Iterator[tuple[Stretch, Orbit]]:
    """Each stretch with its orbit, whose clock starts at 0. The caller advances it to the end."""
    with np.errstate(divide="ignore"):
        density, logs = initial, np.log(initial)
    for stretch in plan:
        for pulse in stretch.pulses:
            logs = pulse.on_logs(logs)
            density = np.exp(np.minimum(logs, _LARGEST_LOG))
        orbit = Orbit(stretch.community, density, max_density, logs=logs)
        yield stretch, orbit
        if orbit.diverged:
            return
        density, logs = orbit.density, orbit.logs


def integrate(
    plan: Sequence[Stretch], initial: Floats, times: Floats, max_density: float | None = None
) -> Trajectory:
    """The ODE from the densities `initial`."""
    until, times, samples = plan[-1].end, on_events(times, plan), []
    for stretch, orbit in orbits(plan, initial, max_density):
        wanted = times[stretch.holds(times, until)]
        samples.append(orbit.advance(np.append(wanted, stretch.end) - stretch.start)[: len(wanted)])
    density, stop = np.concatenate(samples), Stop.DIVERGED if orbit.diverged else Stop.FINISHED
    time = stretch.start + orbit.time
    return Trajectory(times[: len(density)], density, stop, time, orbit.density)


def settle_after(community: Community, initial: Floats, events: Sequence[Event]) -> Equilibrium:
    """What becomes of the ODE once the last event is over."""
    if not events:
        return settle(community, initial)
    for stretch, orbit in orbits(stretches(community, events, last_time(events)), initial):
        orbit.advance(np.array([stretch.end - stretch.start]))
    if orbit.diverged:
        return Equilibrium(orbit.density, False, Outcome.DIVERGED, stretch.start + orbit.time)
    found = settle(stretch.community, orbit.density, logs=orbit.logs)
    return replace(found, time=stretch.start + found.time)

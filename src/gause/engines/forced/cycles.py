"""Where the ODE of one habitat ends under events that repeat: the cycle that they force on it.

The state is looked at once in each period of the events (a stroboscopic map), over windows that
double, until it returns to itself.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import equilibria
from gause.engines.events import Action, Event, Pulse, lasting
from gause.engines.forced.run import Engine, Method, Run
from gause.engines.forced.system import System
from gause.engines.forcing.averages import last_change, rough_plan
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.ode import Orbit
from gause.engines.stops import Stop

_WINDOW = 60  # periods. It finds a cycle of any number of them that divides it
_MOST_TURNS = 1000  # of the quickest event, in the period of all
_BUDGET, _MOST_CHANGES = 1.0, 10**7  # nominal seconds; entries of the calendar
_STEADY, _SAME, _FADED, _TILT = 1e-8, 1e-6, 1e-12, 1e-4  # all relative
_SAMPLES = 401


@dataclass(frozen=True)
class Cycle(Equilibrium):
    """`density` is its time average. `path` has the densities at `times`, from an event on."""

    times: Floats = field(kw_only=True)
    path: Floats = field(kw_only=True)
    trough: Floats = field(kw_only=True)
    peak: Floats = field(kw_only=True)

    @property
    def period(self) -> float:
        return float(self.times[-1])


def start(community: Community, initial: Floats, events: Sequence[Event]) -> Run:
    """The ODE from the densities `initial`, under events that are not random."""
    cap = community.volume * Orbit(community, np.maximum(initial, _added(events))).max_density
    engine = Engine(System(community, tuple(events)), Method.FLOW, cap)
    return Run(engine, initial * community.volume, 0, stream(0))


def settle(community: Community, initial: Floats, events: Sequence[Event]) -> Equilibrium:
    """What becomes of it. It is undecided if it never repeats, as in chaos."""
    if not any(map(_is_endless, events)):
        return _after_the_last(community, initial, events)
    found = _follow(community, initial, events)
    if not found.known:
        return found
    tilt = _TILT * np.cos(np.arange(community.size) + 1.0)
    near = [_follow(community, initial * (1 + sign * tilt), events) for sign in (1, -1)]
    gap = max(np.abs(each.density - found.density).max() for each in near)
    stable = found.stable and gap <= _SAME * found.density.max()
    if all(each.known for each in near) and gap > 100 * _TILT * found.density.max():
        return replace(found, stable=False, sides=tuple(near))
    return replace(found, stable=bool(stable))


def _after_the_last(community: Community, initial: Floats, events: Sequence[Event]) -> Equilibrium:
    run, end = start(community, initial, events), last_change(events)
    if sum(System(community, tuple(events)).changes(end).values()) > _MOST_CHANGES:
        return _unknown(run, community)
    if not len(run.advance(np.array([end]))):
        return _unknown(run, community)
    once = [each for each in events if each.repeat is None]
    found = equilibria.settle(lasting(community, once), _density(run, community))
    return replace(found, time=end + found.time)


def _follow(community: Community, initial: Floats, events: Sequence[Event]) -> Equilibrium:
    run, endless = start(community, initial, events), list(filter(_is_endless, events))
    if (period := _common_period(endless)) is None:
        return _unknown(run, community)
    first = endless[0].time + period * math.ceil((last_change(events) - endless[0].time) / period)
    slowest = 10 / Orbit(community, initial).fastest_rate
    window = _WINDOW * period * math.ceil(slowest / (_WINDOW * period))
    if sum(System(community, tuple(events)).changes(first + window).values()) > _MOST_CHANGES:
        return _unknown(run, community)
    before, averaged = run.advance(np.array([first + window])), lasting(community, _steady(events))
    while len(before) and run.nominal_seconds < _BUDGET:
        window *= 2
        now = run.advance(np.array([first + window]))
        faded = now <= _FADED * before
        if len(now) and np.all(faded | (np.abs(now - before) <= _STEADY * now)):
            cycle = _one_cycle(run, community, period, faded[0])
            invades = averaged.growth + averaged.matrix @ cycle.density >= 0
            invades &= (cycle.density == 0) & ~_wiped_out(endless, community.size)
            if not np.any(invades & (run.ledger.counts[0] > 0)):
                return _as_an_end(replace(cycle, stable=not invades.any()))
            window += _WINDOW * period  # which is past that cycle
        before = now
    return _unknown(run, community)


def _one_cycle(run: Run, community: Community, period: float, faded: np.ndarray) -> Cycle:
    """Of the fewest periods after which the state returns."""
    counts, volume, begin = run.ledger.counts[0], community.volume, run.time
    first, turns = counts.copy(), 1
    while turns < _WINDOW:
        run.advance(np.array([begin + turns * period]))
        if np.all(faded | (np.abs(counts - first) <= _SAME * first)):
            break
        turns += 1
    run.work.integral[:], run.work.highest[:], run.ledger.lowest[0] = 0, counts, counts
    times = np.linspace(0, turns * period, _SAMPLES)
    path = run.advance(run.time + times) / volume
    # One that each cycle brings in and takes out again has no part of its own in the state.
    scale = (~faded | ((first == 0) & (run.work.highest > 0))) / volume
    mean = scale * run.work.integral / times[-1]
    return Cycle(
        mean,
        False,
        Outcome.OSCILLATING,
        run.time,
        on_cycle=path[0],
        times=times,
        path=path * (mean > 0),
        trough=scale * run.ledger.lowest[0],
        peak=scale * run.work.highest,
    )


def _as_an_end(cycle: Cycle) -> Equilibrium:
    if cycle.density.any():
        return cycle
    return Equilibrium(cycle.density, cycle.stable, Outcome.SETTLED, cycle.time)


def _unknown(run: Run, community: Community) -> Equilibrium:
    outcome = Outcome.DIVERGED if run.stop is Stop.DIVERGED else Outcome.UNDECIDED
    return Equilibrium(_density(run, community), False, outcome, run.time)


def _density(run: Run, community: Community) -> Floats:
    return run.ledger.counts[0] / community.volume


def _is_endless(event: Event) -> bool:
    return event.repeat is not None and event.repeat.last == np.inf


def _steady(events: Sequence[Event]) -> tuple[Event, ...]:
    return rough_plan([each for each in events if each.repeat is None or _is_endless(each)])


def _added(events: Sequence[Event]) -> float:
    pulses = (each for each in events if isinstance(each, Pulse))
    return max((each.amounts[each.introduces].max(initial=0) for each in pulses), default=0.0)


def _wiped_out(events: Sequence[Event], size: int) -> np.ndarray:
    """The species of which these events would remove any small number."""
    wiped = np.zeros(size, bool)
    for event in events:
        if isinstance(event, Pulse):
            wiped |= event.amounts < 0 if event.action is Action.ADD else event.amounts == 0
    return wiped


def _common_period(events: Sequence[Event]) -> float | None:
    """The least common multiple of theirs, unless that is far longer than any."""
    periods = [event.repeat.every for event in events if event.repeat]
    ratios = [Fraction(each / min(periods)).limit_denominator(_MOST_TURNS) for each in periods]
    turns = math.lcm(*(ratio.numerator for ratio in ratios))
    whole = np.allclose([min(periods) * ratio for ratio in ratios], periods, rtol=1e-15, atol=0)
    return turns * min(periods) if whole and turns <= _MOST_TURNS else None

"""Timed interventions in a `Community`, and the stretches of constant rates between them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError

SAME_TIME = 1e-14  # relative: some dozens of roundings


@dataclass(frozen=True)
class Repeat:
    """When an event comes that does so more than once, and `count` times at most.

    Either at these `times`, which recur `every` so long, or else at Poisson times of this `rate`.
    """

    times: tuple[float, ...] = (0.0,)
    every: float = np.inf
    rate: float = 0.0
    count: float = np.inf

    @property
    def last(self) -> float:
        """The latest time at which it can come."""
        if self.rate or self.count == np.inf:
            return np.inf
        return self.time_of(max(int(self.count) - 1, 0))

    def time_of(self, number: int) -> float:
        """Counting from 0, if it is not random."""
        cycle, place = divmod(number, len(self.times))
        return self.times[place] + (cycle * self.every if cycle else 0)

    def count_by(self, until: float) -> float:
        """How often it has come by then; if it is random, on average and roughly."""
        if self.rate or until == np.inf:
            return min(self.count, (self.rate or 1) * until)
        ahead = until * (1 + SAME_TIME) - np.array(self.times)
        return min(self.count, float(np.sum(1 + np.floor(ahead[ahead >= 0] / self.every))))


@dataclass(frozen=True)
class Dose:
    """From `time` to `until`, which may be infinite, `growth` is added to the growth rates.

    If that differs between the draws of a fit, it is the mean of `draws`. With `repeat` it
    lasts as long each time. With `patches`, it reaches only those that are marked.
    """

    time: float
    until: float
    growth: Floats
    draws: Floats | None = None
    repeat: Repeat | None = None
    patches: NDArray[np.bool_] | None = None


class Action(StrEnum):
    ADD = "add"  # a negative amount removes, down to none
    SET = "set"
    MULTIPLY = "multiply"


@dataclass(frozen=True)
class Pulse:
    """A sudden change in numbers. `amounts` are densities or factors, and NaN spares a species.

    `repeat` and `patches` are those of a `Dose`.
    """

    time: float
    action: Action
    amounts: Floats
    repeat: Repeat | None = None
    patches: NDArray[np.bool_] | None = None

    @property
    def introduces(self) -> NDArray[np.bool_]:
        """The species that are present afterwards, whatever was there before."""
        return (self.amounts > 0) & (self.action is not Action.MULTIPLY)

    def on_counts(self, counts: Ints, volume: float, rng: np.random.Generator) -> Floats:
        """The counts afterwards, as floats, which cannot overflow.

        Each individual survives a cull by itself, with the factor as its chance. A factor of 2.3
        leaves two in the place of each, and a third with chance 0.3.
        """
        amounts = np.nan_to_num(self.amounts)
        if self.action is Action.MULTIPLY:
            whole, chance = np.divmod(amounts, 1)
            after = whole * counts + rng.binomial(counts, chance)
        elif self.action is Action.ADD:
            after = np.maximum(counts + np.rint(amounts * volume), 0)
        else:
            after = np.rint(amounts * volume)
        return np.where(np.isnan(self.amounts), counts, after)

    def on_logs(self, logs: Floats) -> Floats:
        """ln x afterwards. In logarithms, a density of 10⁻⁴⁰⁰ is not mistaken for none."""
        with np.errstate(all="ignore"):
            sizes = np.log(np.abs(self.amounts))
            if self.action is Action.MULTIPLY:
                after = logs + sizes
            elif self.action is Action.ADD:
                left = np.where(logs > sizes, logs + np.log1p(-np.exp(sizes - logs)), -np.inf)
                after = np.where(self.amounts < 0, left, np.logaddexp(logs, sizes))
            else:
                after = sizes
        return np.where(np.isnan(self.amounts), logs, after)


Event: TypeAlias = Dose | Pulse


class Stretch(NamedTuple):
    """The `pulses` come at its start, in their order. Then the rates are constant."""

    start: float
    end: float
    community: Community
    pulses: tuple[Pulse, ...]

    def holds(self, times: Floats, until: float) -> NDArray[np.bool_]:
        """Which sampling times are its own. A sample at an event shows the state after it."""
        return (times >= self.start) & ((times < self.end) | (self.start == until))


def stretches(community: Community, events: Sequence[Event], until: float) -> list[Stretch]:
    """Cut the time from 0 to `until` at every event. The last has no length: it is the horizon."""
    if any(event.repeat for event in events):
        raise InputError("events that repeat need `gause.engines.forced`")
    doses = [event for event in events if isinstance(event, Dose)]
    pulses = defaultdict(list)
    for event in events:
        if isinstance(event, Pulse):
            pulses[event.time].append(event)
    edges = {0.0, until, *(event.time for event in events), *(dose.until for dose in doses)}
    cuts = sorted(edge for edge in edges if edge <= until)
    nothing = np.zeros(community.size)
    known = {nothing.tobytes(): community}  # a repeated dose shares its community's preparation
    found = []
    for start, end in pairwise([*cuts, until]):
        extra = sum((dose.growth for dose in doses if dose.time <= start < dose.until), nothing)
        if extra.tobytes() not in known:
            known[extra.tobytes()] = dosed(community, extra)
        found.append(Stretch(start, end, known[extra.tobytes()], tuple(pulses[start])))
    return found


def on_events(times: Floats, plan: Sequence[Stretch]) -> Floats:
    """`times`, with any that rounding has left just short of an event moved onto it."""
    starts = np.array([stretch.start for stretch in plan])
    following = starts[np.minimum(np.searchsorted(starts, times), len(starts) - 1)]
    return np.where(np.abs(following - times) <= SAME_TIME * following, following, times)


def in_draw(events: Sequence[Event], draw: int) -> tuple[Event, ...]:
    return tuple(
        replace(event, growth=event.draws[draw], draws=None)
        if isinstance(event, Dose) and event.draws is not None
        else event
        for event in events
    )


def last_time(events: Sequence[Event]) -> float:
    """When the last thing happens. From then on the rates are constant."""
    return max([0.0, *map(_end, events)])


def _end(event: Event) -> float:
    if not isinstance(event, Dose) or event.until == np.inf:
        return _latest(event)
    return event.until + (_latest(event) - event.time)


def _latest(event: Event) -> float:
    return event.repeat.last if event.repeat else event.time


def lasting(community: Community, events: Sequence[Event]) -> Community:
    """The community after the last event: under any dose that never ends."""
    return stretches(community, events, last_time(events))[-1].community


def introduced(events: Sequence[Event], size: int) -> NDArray[np.bool_]:
    """The species that any of these events brings in."""
    brought = [event.introduces for event in events if isinstance(event, Pulse)]
    return np.any([np.zeros(size, bool), *brought], axis=0)


def may_arrive(community: Community, events: Sequence[Event], times: Floats) -> NDArray[np.bool_]:
    """Times × species: whether it immigrates, or an event brings it from then on."""
    last = np.where(community.immigration > 0, np.inf, -np.inf)
    for event in events:
        if isinstance(event, Pulse):
            last[event.introduces] = np.maximum(last[event.introduces], _latest(event))
    return times[:, None] <= last


def dosed(community: Community, extra: Floats) -> Community:
    """`community` with `extra` added to its growth rates, and no more turnover than that needs.

    The births and deaths that cancelled are kept. So a dose on `Community.from_glv` gives the very
    community that the changed growth rates would.
    """
    turnover, growth = np.minimum(community.birth, community.death), community.growth + extra
    return Community(
        community.species,
        immigration=community.immigration,
        birth=turnover + np.maximum(growth, 0),
        death=turnover + np.maximum(-growth, 0),
        benefit=community.benefit,
        harm=community.harm,
        volume=community.volume,
    )

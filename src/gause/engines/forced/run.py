"""Making a run of a `System`, which can be taken on from one time to the next."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from typing import Any

import numpy as np

from gause.compiler.vectors import LANES, zeros
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.core.progress import report_time
from gause.engines.exact import require_moderate
from gause.engines.forced import flow, leaps, populations, thinned
from gause.engines.forced.driver import Trip
from gause.engines.forced.state import (
    CLOCK_SIZE,
    EVENTS,
    SAMPLED,
    TIME,
    WORK,
    Habitats,
    Ledger,
    Limits,
    World,
)
from gause.engines.forced.system import Space, System
from gause.engines.forcing.calendar import Calendar, blank_diary, replay
from gause.engines.forcing.timetable import calendar_of
from gause.engines.stops import FAILED, PAUSED, STOPS, Stop


class Method(Enum):
    """See the modules of these names."""

    POPULATIONS = "populations"
    THINNED = "thinned"
    LEAPS = "leaps"
    FLOW = "flow"


@dataclass(frozen=True)
class Engine:
    """What the runs of a system share. The options are those of `gause.engines.leap.run`.

    `seed` and a run's number fix its environment and its random events, whatever the method.
    `stop_at_loss` is of a loss from all patches.
    """

    system: System
    method: Method
    max_population: float
    seed: int = 0
    tolerance: float = 0.0
    max_events: int | None = None
    stop_at_loss: bool = False
    keep_lowest: bool = False

    @cached_property
    def space(self) -> Space:
        return self.system.space or Space.single(self.system.community)

    @cached_property
    def calendar(self) -> Calendar:
        system, volumes = self.system, self.space.volumes
        return calendar_of(system.community, system.events, system.environment, volumes, self.seed)

    @cached_property
    def habitats(self) -> Habitats:
        community, space = self.system.community, self.space
        growth = community.growth + space.growth
        rates = community.immigration, np.abs(growth), community.benefit, community.harm
        require_moderate(*rates, space.migration)
        return Habitats(
            sizes=space.volumes / community.volume,
            immigration=community.immigration.copy(),
            turnover=np.minimum(community.birth, community.death),
            growth=np.ascontiguousarray(growth),
            benefit=community.benefit.T.copy(),
            harm=community.harm.T.copy(),
        )

    def within(self, max_events: int) -> "Engine":
        """The same with another budget. It shares what has been prepared."""
        engine = replace(self, max_events=max_events)
        vars(engine).update(space=self.space, calendar=self.calendar, habitats=self.habitats)
        return engine

    @property
    def limits(self) -> Limits:
        budget = 2.0**62 if self.max_events is None else float(self.max_events)
        flags = self.stop_at_loss, self.keep_lowest, self.method is not Method.FLOW
        return Limits(float(self.max_population), budget, *map(bool, flags))


class Run:
    """One realisation, whose state is in its `ledger`.

    Args:
        engine: Of what, and how.
        counts: The individuals, as patches × species.
        number: Of the replicate.
        rng: For its births and deaths.
        time: To continue another run, that one's `time`, `taken` and `events`.
    """

    def __init__(
        self,
        engine: Engine,
        counts: np.ndarray,
        number: int,
        rng: np.random.Generator,
        time: float = 0.0,
        taken: int = 0,
        events: float = 0,
    ) -> None:
        self.ledger = _ledger(np.array(counts, float).reshape(engine.system.patches, -1), rng)
        self.ledger.clock[[TIME, EVENTS]] = time, events
        self.stop, self.nominal_seconds = Stop.FINISHED, 0.0
        self._world = World(engine.habitats, engine.space.routes, self.ledger, engine.limits)
        self._calendar, self._diary, self._rng = (
            engine.calendar,
            blank_diary(engine.calendar, 1),
            rng,
        )
        self._kernel, self.work = _prepare(engine, self._world, rng)
        replay(self._calendar, self._diary, number, taken)

    @property
    def time(self) -> float:
        return float(self.ledger.clock[TIME])

    @property
    def events(self) -> int:
        """Births, deaths and moves."""
        return round(min(self.ledger.clock[EVENTS], self._world.limits.max_events))

    @property
    def taken(self) -> int:
        """How many entries of the calendar it has passed."""
        return int(self._diary.taken.sum())

    def advance(self, times: Floats) -> Floats:
        """Go on to the last of `times`. Returns the flat states at those that it reaches."""
        clock, samples = self.ledger.clock, np.empty((len(times), *self.ledger.counts.shape))
        trip = Trip(self._world, self._calendar, self._diary, np.array(times, float), samples)
        status, clock[SAMPLED] = PAUSED, 0
        while status == PAUSED:
            checkpoint()
            report_time(self.time)
            status = self._kernel(self.work, trip, self._rng)
            self.nominal_seconds += 1e-9 * clock[WORK]
        if status == FAILED:
            raise InputError("the ODE cannot be integrated at these rates: change the units")
        self.stop, states = STOPS[status], samples.reshape(len(times), -1)[: int(clock[SAMPLED])]
        return np.where(states > 1e10 * flow.LEAST, states, 0)


def _ledger(counts: Floats, rng: np.random.Generator) -> Ledger:
    rows = np.vstack([counts, counts.sum(axis=0)]) if len(counts) > 1 else counts.copy()
    generators = zeros(4, 1).view(np.uint64)
    generators[:] = rng.bit_generator.random_raw(4 * LANES).reshape(4, LANES)
    birth, death = np.zeros((2, *counts.shape))
    losses = np.full(rows.shape, np.inf)
    return Ledger(counts, birth, death, losses, rows, np.zeros(CLOCK_SIZE), generators)


def _prepare(
    engine: Engine, world: World, rng: np.random.Generator
) -> tuple[Callable[..., int], Any]:
    """The method's kernel, and its working space."""
    community = engine.system.community
    match engine.method:
        case Method.POPULATIONS:
            return populations.run, populations.prepare(world)
        case Method.THINNED:
            return thinned.run, thinned.prepare(community, world, engine.calendar.sd[0], rng)
        case Method.LEAPS:
            return leaps.run, leaps.prepare(community, world, engine.tolerance)
        case Method.FLOW:
            return flow.run, flow.prepare(world)

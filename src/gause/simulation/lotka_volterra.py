"""A Lotka–Volterra community, with its events and draws, as a `Pool`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np

from gause.charts.lines import Mark
from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.core.seeds import stream
from gause.core.stability import is_stable, leading_rate
from gause.core.wording import listed, named
from gause.engines import exact, leap, piecewise
from gause.engines.draws import Draws
from gause.engines.events import (
    Action,
    Dose,
    Pulse,
    Stretch,
    in_draw,
    introduced,
    lasting,
    on_events,
    stretches,
)
from gause.engines.linear_noise import fluctuations
from gause.engines.longrun.outcome import Equilibrium
from gause.engines.stops import Stop
from gause.engines.taylor import integrate_draws
from gause.simulation import methods
from gause.simulation.model import Pool
from gause.simulation.runs import Choice, Replicate, Request, RunMany, RunOne
from gause.simulation.troughs import troughs
from gause.simulation.workload import default_cap


@dataclass(frozen=True)
class Setup(Pool):
    """Its individuals are born and die at the rates of `community`."""

    draws: Draws | None = None
    # K, if the scenario gave one. The rates do not always show it.
    capacity: Floats | float = np.inf

    def of_draw(self, draw: int) -> Self:
        assert self.draws is not None
        events = in_draw(self.events, draw)
        return replace(self, community=self.draws.community(draw), draws=None, events=events)

    @property
    def lasting(self) -> Self:
        return replace(self, community=lasting(self.community, self.events), events=())

    def settle(self) -> Equilibrium:
        return piecewise.settle_after(self.community, self.density, self.events)

    def troughs(self, until: float) -> Floats:
        return troughs(self.community, self.density, self.events, until)

    def is_stable(self, density: Floats) -> bool:
        return is_stable(self.community, density)

    def recovery(self, density: Floats) -> tuple[float, float]:
        jacobian = self.community.jacobian(density)[np.ix_(density > 0, density > 0)]
        reactivity = np.linalg.eigvalsh((jacobian + jacobian.T) / 2)[-1]
        return 0 - leading_rate(self.community, density, density > 0), float(reactivity)

    def fluctuations(self, density: Floats) -> Floats:
        return fluctuations(self.community, density)

    def choose(self, request: Request) -> Choice:
        return methods.choose(self, request)

    def run_one(self, request: Request) -> RunOne:
        plan, cap = stretches(self.community, self.events, request.until), request.max_population
        if request.method == "ode":
            return partial(_integrate, plan, self.density, request)
        if cap is None and request.method == "leap":  # leaps cost no more for a high one
            cap = leap.MAX_POPULATION
        elif cap is None:
            cap = default_cap(self, request.until, limited=True)
        return partial(_simulate, plan, self.counts(), cap, request)

    def run_many(self, request: Request) -> RunMany:
        plain = not self.events and not self.community.immigration.any()
        if request.method == "ode" and self.draws is not None and plain:
            return partial(self._integrate_together, self.draws, request)
        return super().run_many(request)

    def ready_for(self, request: Request, warnings: list[str]) -> Self:
        for number, event in enumerate(self.events, 1):
            if event.time > request.until:
                warnings.append(
                    f"events.{number} comes at t = {event.time:g}, after the horizon, so it has "
                    "no part in this answer"
                )
        timely = replace(self, events=tuple(e for e in self.events if e.time <= request.until))
        if request.method != "ode":
            timely._require_individuals()
        return super(Setup, timely).ready_for(request, warnings)

    def sample_times(self, times: Floats) -> Floats:
        return on_events(times, stretches(self.community, self.events, float(times[-1])))

    def in_whole_individuals(self) -> Self:
        volume = self.community.volume
        events = tuple(
            replace(event, amounts=np.rint(event.amounts * volume) / volume)
            if isinstance(event, Pulse) and event.action is not Action.MULTIPLY
            else event
            for event in self.events
        )
        return replace(super().in_whole_individuals(), events=events)

    def marks(self) -> list[Mark]:
        return [
            Mark(event.time, event.until, "dose")
            if isinstance(event, Dose)
            else Mark(event.time, event.time, _described(event, self.community.species))
            for event in self.events
        ]

    def _integrate_together(
        self, draws: Draws, request: Request, chosen: range
    ) -> Iterator[Replicate]:
        """The ODE of these draws by Taylor series, and singly where that gives up."""
        cap = 1e8 if request.max_population is None else request.max_population / draws.volume
        part = slice(chosen.start, chosen.stop)
        checkpoint()
        paths, done = integrate_draws(
            draws.matrix[part], draws.growth[part], self.density, request.times, cap
        )
        for draw, path, finished in zip(chosen, paths, done, strict=True):
            if finished:
                yield Replicate.deterministic(draws.volume * path, request.until)
            else:
                yield self.of_draw(draw).run_one(request)(draw)

    def _require_individuals(self) -> None:
        volume, species = self.community.volume, self.community.species
        for event in self.events:
            if not isinstance(event, Pulse) or event.action is Action.MULTIPLY:
                continue
            too_few = (event.amounts != 0) & (np.rint(event.amounts * volume) == 0)
            for k in np.flatnonzero(too_few):
                raise InputError(
                    f"the event at t = {event.time:g} would {event.action} {event.amounts[k]:g} of "
                    f"{species[k]}, which at volume {volume:g} rounds to no individuals: raise "
                    "either"
                )


def _simulate(
    plan: list[Stretch], counts: Ints, cap: int, request: Request, replicate: int
) -> Replicate:
    engine: Callable[..., exact.Run] = exact.run
    if request.tolerance is not None:
        engine = partial(leap.run, tolerance=request.tolerance)
    run = piecewise.run(
        engine,
        plan,
        counts,
        times=request.times,
        rng=stream(request.seed, "replicate", replicate),
        max_population=cap,
        max_events=request.max_events,
        stop_at_loss=request.stop_at_loss,
    )
    absent, at_loss = run.final == 0, run.final if run.stop is Stop.LOST else None
    if not run.stop.complete and at_loss is None:
        absent &= ~_may_arrive(plan, run.time)
    return Replicate(
        run.stop, run.time, run.events, run.counts, absent, run.extinction_times, at_loss
    )


def _integrate(plan: list[Stretch], start: Floats, request: Request, _replicate: int) -> Replicate:
    volume, cap = plan[0].community.volume, request.max_population
    path = piecewise.integrate(plan, start, request.times, None if cap is None else cap / volume)
    if path.stop is Stop.DIVERGED:
        never = (start == 0) & ~_may_arrive(plan, 0)
        return Replicate(Stop.DIVERGED, path.time, 0, volume * path.density, never)
    return Replicate.deterministic(volume * path.density, path.time)


def _may_arrive(plan: list[Stretch], time: float) -> np.ndarray:
    """The species that immigrate, or that an event brings from `time` on."""
    community = plan[0].community
    pulses = [pulse for stretch in plan if stretch.start >= time for pulse in stretch.pulses]
    return (community.immigration > 0) | introduced(pulses, community.size)


def _described(pulse: Pulse, species: tuple[str, ...]) -> str:
    touched = named(species, np.flatnonzero(~np.isnan(pulse.amounts)))
    who = "all" if len(touched) == len(species) > 1 else listed(touched)
    if pulse.action is Action.ADD and np.nanmax(pulse.amounts) <= 0:
        return f"remove {who}"
    if pulse.action is Action.MULTIPLY and np.nanmax(pulse.amounts) <= 1:
        return f"cull {who}"
    return f"{pulse.action} {who}"

"""A Lotka–Volterra community, with its events, environment and draws, as a `Pool`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np

from gause.charts.lines import Mark
from gause.core.checks import Floats, Ints
from gause.core.interrupts import checkpoint
from gause.core.seeds import stream
from gause.core.stability import is_stable, leading_rate
from gause.engines import exact, leap, piecewise
from gause.engines.draws import Draws
from gause.engines.events import (
    Action,
    Pulse,
    Stretch,
    in_draw,
    lasting,
    may_arrive,
    on_events,
    stretches,
)
from gause.engines.forced import cycles
from gause.engines.forced.system import System
from gause.engines.forcing.averages import has_average, is_random, rough_plan, without_chance
from gause.engines.forcing.environment import Environment
from gause.engines.linear_noise import fluctuations
from gause.engines.longrun import plain
from gause.engines.longrun.outcome import Equilibrium
from gause.engines.stops import Stop
from gause.engines.taylor import integrate_draws
from gause.runtime.ensemble import run_all
from gause.simulation import forced, interventions, methods
from gause.simulation.model import Pool
from gause.simulation.runs import (
    HALF,
    Choice,
    Replicate,
    Request,
    RunMany,
    RunOne,
    Runs,
    batches,
    compiled_batch,
)
from gause.simulation.side_by_side import SideBySide
from gause.simulation.troughs import troughs
from gause.simulation.workload import default_cap, taylor_seconds


@dataclass(frozen=True)
class Setup(Pool):
    """Its individuals are born and die at the rates of `community`."""

    draws: Draws | None = None
    # K, if the scenario gave one. The rates do not always show it.
    capacity: Floats | float = np.inf
    environment: Environment | None = None

    @property
    def system(self) -> System:
        return System(self.community, self.events, self.environment)

    @property
    def individuals(self) -> Floats:
        return self.density * self.community.volume

    @property
    def is_random(self) -> bool:
        return self.system.is_random

    def rough(self) -> Self:
        """With the mean effects of its forces, by which to foresee a run."""
        return replace(self, events=rough_plan(self.events), environment=None)

    def forces(self) -> list[str]:
        present = {"environment": self.environment, "events": any(e.repeat for e in self.events)}
        return [force for force, there in present.items() if there]

    def without_force(self, force: str) -> Self:
        if force == "environment":
            return replace(self, environment=None)
        return replace(self, events=tuple(each for each in self.events if not each.repeat))

    def of_draw(self, draw: int) -> Self:
        assert self.draws is not None
        own = replace(self, draws=None, events=in_draw(self.events, draw))
        if self.environment and self.draws.environment_sd is not None:
            sd = self.draws.environment_sd[draw]
            own = replace(own, environment=replace(self.environment, sd=sd))
        return replace(own, community=self.draws.community(draw))

    @property
    def lasting(self) -> Self:
        rough = self.rough()
        return replace(rough, community=lasting(self.community, rough.events), events=())

    def settle(self) -> Equilibrium:
        events = without_chance(self.events)
        settle = cycles.settle if any(each.repeat for each in events) else piecewise.settle_after
        return settle(self.community, self.density, events)

    def settling_notes(self) -> list[str]:
        notes = ["The deterministic model has no varying environment."] if self.environment else []
        for number, event in enumerate(self.events, 1):
            if is_random(event) and has_average(event):
                notes.append(
                    f"In the deterministic model, the random events.{number} acts by its mean "
                    "effect on growth. Where species persist, that gives their time averages."
                )
            elif is_random(event):
                notes.append(f"The deterministic model leaves out the random events.{number}.")
        return notes

    def plain_rests(self, watch: float, workers: int | None) -> plain.Rests:
        draws = self._plain_draws
        if draws is None or self.community.size > plain.MOST_SPECIES:
            return super().plain_rests(watch, workers)
        tasks = batches(len(draws), compiled_batch(len(draws), taylor_seconds(self.community)))
        work = partial(_plain_rests, draws, self.density, watch)
        parts = run_all(work, tasks, workers=workers, description="Settling")
        return plain.Rests(*map(np.concatenate, zip(*parts, strict=True)))

    def volumes(self) -> Floats:
        return self.draws.each_volume if self.draws else super().volumes()

    def troughs(self, until: float) -> Floats:
        return troughs(self.community, self.density, without_chance(self.events), until)

    def is_stable(self, density: Floats) -> bool:
        return is_stable(self.community, density)

    def recovery(self, density: Floats) -> tuple[float, float]:
        jacobian = self.community.jacobian(density)[np.ix_(density > 0, density > 0)]
        reactivity = np.linalg.eigvalsh((jacobian + jacobian.T) / 2)[-1]
        return 0 - leading_rate(self.community, density, density > 0), float(reactivity)

    def fluctuations(self, density: Floats) -> Floats:
        return fluctuations(self.community, density)

    def choose(self, request: Request) -> Choice:
        if self.system.is_forced:
            return forced.choose(self.system, self.rough(), request)
        if request.method == "ode" and self._plain_draws:
            each = taylor_seconds(self.community)
            return Choice("ode", 0.0, batch=compiled_batch(request.replicates, each))
        return methods.choose(self, request, self.system)

    def run_one(self, request: Request) -> RunOne:
        if self.system.is_forced:
            return forced.run_one(self.system, self.rough(), self.individuals, request)
        plan, cap = stretches(self.community, self.events, request.until), request.max_population
        if request.method == "ode":
            return partial(_integrate, self, plan, request)
        if cap is None and request.method == "leap":  # leaps cost no more for a high one
            cap = leap.MAX_POPULATION
        elif cap is None:
            cap = default_cap(self, request.until, limited=True)
        return partial(_simulate, self, plan, self.counts(), cap, request)

    def run_many(self, request: Request, choice: Choice) -> RunMany:
        if choice.handover:
            return SideBySide.prepare(self, request, choice.handover)
        if request.method == "ode" and self._plain_draws and not self.environment:
            return partial(self._integrate_together, self._plain_draws, request)
        return super().run_many(request, choice)

    def ready_for(self, request: Request, warnings: list[str]) -> Self:
        timely = replace(self, events=interventions.timely(self.events, request.until, warnings))
        if request.method != "ode":
            volumes = np.array([self.community.volume])
            interventions.require_individuals(timely.events, volumes, self.community.species)
        return super(Setup, timely).ready_for(request, warnings)

    def sample_times(self, times: Floats) -> Floats:
        once = [event for event in self.events if not event.repeat]
        return on_events(times, stretches(self.community, once, float(times[-1])))

    def ode_warnings(self, until: float, present: np.ndarray) -> list[str]:
        return [] if self.is_random else super().ode_warnings(until, present)

    def in_whole_individuals(self) -> Self:
        if self.draws and self.draws.volumes is not None:  # each would round in its own way
            return self
        volume = self.community.volume
        events = tuple(
            replace(event, amounts=np.rint(event.amounts * volume) / volume)
            if isinstance(event, Pulse) and event.action is not Action.MULTIPLY
            else event
            for event in self.events
        )
        return replace(super().in_whole_individuals(), events=events)

    def marks(self, until: float) -> list[Mark]:
        return interventions.marks(self.events, self.community.species, until)

    @property
    def _plain_draws(self) -> Draws | None:
        """The draws, if Taylor series can follow them."""
        return None if self.events or self.community.immigration.any() else self.draws

    def _integrate_together(self, draws: Draws, request: Request, chosen: Ints) -> Runs:
        """The ODE of these draws by Taylor series, and singly where that gives up."""
        cap = 1e8 if request.max_population is None else request.max_population / draws.volume
        checkpoint()
        density, done = integrate_draws(
            draws.matrix[chosen], draws.growth[chosen], self.density, request.times, cap
        )
        density[~done] = 0
        states = draws.each_volume[chosen, None, None] * density
        runs = Runs.blank(len(chosen), len(self.density))
        runs.times[:], runs.finals[:] = request.until, states[:, -1]
        runs.absent[:] = runs.finals < HALF
        singly = {}
        for row in np.flatnonzero(~done).tolist():
            singly[row] = run = self.of_draw(chosen[row]).run_one(request)(chosen[row])
            runs.put(row, run)
        for row in range(len(chosen) if request.paths else 0):
            own = singly[row].states if row in singly else states[row]
            runs.paths.append(runs.path(row, request.times, own))
        return runs


def _plain_rests(draws: Draws, start: Floats, watch: float, chosen: range) -> plain.Rests:
    part = slice(chosen.start, chosen.stop)
    checkpoint()
    return plain.plain_rests(draws.matrix[part], draws.growth[part], start, watch)


def _simulate(
    setup: Setup, plan: list[Stretch], counts: Ints, cap: int, request: Request, replicate: int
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
        keep_lowest=request.lowest,
    )
    absent, at_loss = run.final == 0, run.final if run.stop is Stop.LOST else None
    if not run.stop.complete and at_loss is None:
        absent &= ~_may_arrive(setup, run.time)
    return Replicate(
        run.stop,
        run.time,
        run.events,
        run.counts,
        absent,
        run.extinction_times,
        at_loss,
        lowest=run.lowest,
    )


def _integrate(setup: Setup, plan: list[Stretch], request: Request, _replicate: int) -> Replicate:
    start, volume, cap = setup.density, setup.community.volume, request.max_population
    path = piecewise.integrate(plan, start, request.times, None if cap is None else cap / volume)
    if path.stop is Stop.DIVERGED:
        never = (start == 0) & ~_may_arrive(setup, 0)
        return Replicate(Stop.DIVERGED, path.time, 0, volume * path.density, never)
    return Replicate.deterministic(volume * path.density, path.time)


def _may_arrive(setup: Setup, time: float) -> np.ndarray:
    return may_arrive(setup.community, setup.events, np.array([time]))[0]

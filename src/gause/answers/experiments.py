"""One replicate of each kind of model, in a common form."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from gause.answers.workload import default_cap
from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.core.progress import tracked_map
from gause.core.seeds import stream
from gause.engines import exact, leap, piecewise
from gause.engines.events import Stretch, introduced, stretches
from gause.engines.stops import Stop
from gause.engines.taylor import integrate_draws
from gause.models.metacommunity import jumps
from gause.models.metacommunity.path import Path
from gause.scenarios.keys import Context, Setup
from gause.scenarios.metacommunity import SpatialSetup


class Replicate(NamedTuple):
    """`states` are flat, one row for each sampling time reached.

    `absent` marks what is known to be absent at the horizon. In a run that was cut short, that is
    what had died out and cannot arrive again.
    """

    stop: Stop
    time: float
    events: int
    states: np.ndarray
    absent: np.ndarray
    extinction_times: Floats | None = None
    at_loss: np.ndarray | None = None  # the state, if the run stopped at its first extinction

    @property
    def final(self) -> np.ndarray | None:
        """The state in which it was to end; None if it was cut short."""
        return self.states[-1] if self.stop.complete else self.at_loss

    def path(self, times: Floats) -> tuple[Floats, np.ndarray]:
        """Its own times and states, from the sampling `times` of all runs."""
        reached = times[: len(self.states)]
        if self.at_loss is None:
            return reached, self.states
        return np.append(reached, self.time), np.vstack([self.states, self.at_loss])


@dataclass(frozen=True)
class Settings:
    times: Floats
    seed: int
    max_events: int | None = None
    max_population: int | None = None
    tolerance: float | None = None  # of the leaps; None for exact runs
    stop_at_loss: bool = False


@dataclass(frozen=True)
class BirthsAndDeaths:
    plan: list[Stretch]
    counts: Ints
    cap: int
    settings: Settings
    quantity = "individuals"

    @classmethod
    def of(cls, setup: Setup, counts: Ints, settings: Settings) -> "BirthsAndDeaths":
        """With a cap on the population that suits it. Leaps cost no more for a high one."""
        until, cap = float(settings.times[-1]), settings.max_population
        if cap is None:
            leaping = settings.tolerance is not None
            cap = leap.MAX_POPULATION if leaping else default_cap(setup, until, limited=True)
        return cls(stretches(setup.community, setup.events, until), counts, cap, settings)

    def index(self) -> pd.Index:
        return pd.Index(self.plan[0].community.species, name="species")

    def __call__(self, replicate: int) -> Replicate:
        settings = self.settings
        engine: Callable[..., exact.Run] = exact.run
        if settings.tolerance is not None:
            engine = partial(leap.run, tolerance=settings.tolerance)
        run = piecewise.run(
            engine,
            self.plan,
            self.counts,
            times=settings.times,
            rng=stream(settings.seed, "replicate", replicate),
            max_population=self.cap,
            max_events=settings.max_events,
            stop_at_loss=settings.stop_at_loss,
        )
        absent, at_loss = run.final == 0, run.final if run.stop is Stop.LOST else None
        if not run.stop.complete and at_loss is None:
            absent &= ~_may_arrive(self.plan, run.time)
        return Replicate(
            run.stop, run.time, run.events, run.counts, absent, run.extinction_times, at_loss
        )


def _may_arrive(plan: list[Stretch], time: float) -> np.ndarray:
    """The species that immigrate, or that an event brings from `time` on."""
    community = plan[0].community
    pulses = [pulse for stretch in plan if stretch.start >= time for pulse in stretch.pulses]
    return (community.immigration > 0) | introduced(pulses, community.size)


@dataclass(frozen=True)
class Dispersal:
    setup: SpatialSetup
    settings: Settings
    mean_field: bool = False
    passages: bool = False  # whether to note when each biomass is first below the threshold
    quantity = "biomass"

    def index(self) -> pd.Index:
        model = self.setup.model
        return pd.MultiIndex.from_product(
            [model.patches, model.species], names=["patch", "species"]
        )

    def __call__(self, replicate: int) -> Replicate:
        path = self._path(replicate)
        states = path.biomass.reshape(len(path.times), self.setup.biomass.size)
        absent = states[-1] <= self.setup.extinct_below.ravel()
        if not path.stop.complete:  # a patch can fill again, unless the species was never there
            never = ~self.setup.biomass.any(axis=0)
            absent = np.broadcast_to(never, self.setup.biomass.shape).ravel()
        lost = None if path.extinction_times is None else path.extinction_times.ravel()
        return Replicate(path.stop, path.time, path.jumps, states, absent, lost)

    def _path(self, replicate: int) -> Path:
        model, biomass, settings = self.setup.model, self.setup.biomass, self.settings
        span = {"until": settings.times[-1], "times": settings.times}
        if self.mean_field:
            from gause.models.metacommunity.mean_field import mean_field  # slow to import

            return mean_field(model, biomass, max_biomass=settings.max_population, **span)
        return jumps.run(
            model,
            biomass,
            extinct_below=self.setup.extinct_below if self.passages else None,
            max_jumps=settings.max_events,
            max_biomass=settings.max_population,
            rng=stream(settings.seed, "replicate", replicate),
            **span,
        )


@dataclass(frozen=True)
class Deterministic:
    """The ODE in the place of a run. A species with under half an individual counts as absent."""

    setup: Setup
    settings: Settings
    quantity = "individuals"

    def index(self) -> pd.Index:
        return pd.Index(self.setup.community.species, name="species")

    def __call__(self, _replicate: int) -> Replicate:
        setup, times, cap = self.setup, self.settings.times, self.settings.max_population
        volume = setup.community.volume
        plan = stretches(setup.community, setup.events, float(times[-1]))
        path = piecewise.integrate(
            plan, setup.density, times, None if cap is None else cap / volume
        )
        if path.stop is Stop.DIVERGED:
            never = (setup.density == 0) & ~_may_arrive(plan, 0)
            return Replicate(Stop.DIVERGED, path.time, 0, volume * path.density, never)
        return _finished(volume * path.density, path.time)


def _finished(individuals: Floats, time: float) -> Replicate:
    return Replicate(Stop.FINISHED, time, 0, individuals, individuals[-1] < 0.5)


@dataclass(frozen=True)
class OverDraws:
    """Each draw of a fit in turn, `runs` times over."""

    setup: Setup
    counts: Ints | None  # None for the ODE
    settings: Settings
    runs: int
    quantity = "individuals"

    def index(self) -> pd.Index:
        return pd.Index(self.setup.community.species, name="species")

    def integrated(self, chosen: range) -> Iterator[Replicate]:
        """The ODE of these draws: together by Taylor series, and singly where that gives up."""
        draws, start, settings = self.setup.draws, self.setup.density, self.settings
        assert draws is not None
        cap = 1e8 if settings.max_population is None else settings.max_population / draws.volume
        part = slice(chosen.start, chosen.stop)
        checkpoint()
        paths, done = integrate_draws(
            draws.matrix[part], draws.growth[part], start, settings.times, cap
        )
        for draw, path, finished in zip(chosen, paths, done, strict=True):
            if finished:
                yield _finished(draws.volume * path, float(settings.times[-1]))
            else:
                yield self.of_draw(draw)(draw)

    def of_draw(self, draw: int) -> BirthsAndDeaths | Deterministic:
        alone = self.setup.of_draw(draw)
        if self.counts is None:
            return Deterministic(alone, self.settings)
        return BirthsAndDeaths.of(alone, self.counts, self.settings)

    @property
    def together(self) -> bool:
        """Whether `integrated` can serve."""
        plain = not self.setup.events and not self.setup.community.immigration.any()
        return self.counts is None and plain


Experiment: TypeAlias = BirthsAndDeaths | Dispersal | Deterministic | OverDraws


def prepare(
    setup: Setup | SpatialSetup, context: Context, settings: Settings, method: str, replicates: int
) -> tuple[Experiment, int]:
    """The experiment, and its replicates: rounded up so that every draw has as many."""
    if settings.stop_at_loss and (method == "ode" or isinstance(setup, SpatialSetup)):
        raise InputError("only runs of whole individuals have an extinction to stop at")
    if method == "ode" and replicates > 1:
        raise InputError("the ODE runs once, or once for each draw: leave out --replicates")
    if isinstance(setup, SpatialSetup):
        return Dispersal(setup, settings, mean_field=method == "ode"), replicates
    if setup.draws is not None:
        runs = -(-replicates // len(setup.draws))
        counts = None if method == "ode" else setup.counts(context)
        return OverDraws(setup, counts, settings, runs), runs * len(setup.draws)
    if method == "ode":
        return Deterministic(setup, settings), 1
    return BirthsAndDeaths.of(setup, setup.counts(context), settings), replicates


def carry_out(experiment: Experiment, replicates: range) -> Iterator[Replicate]:
    """The runs, in order. Those of one draw share its preparation."""
    until = float(experiment.settings.times[-1])
    if not isinstance(experiment, OverDraws):
        return tracked_map(experiment, replicates, until)
    if experiment.together:
        return experiment.integrated(replicates)
    of_draw, runs = lru_cache(maxsize=1)(experiment.of_draw), experiment.runs
    return tracked_map(lambda replicate: of_draw(replicate // runs)(replicate), replicates, until)

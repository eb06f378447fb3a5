"""One replicate of each kind of model, in a common form."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from gause.answers.workload import default_cap
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.core.seeds import stream
from gause.engines import exact
from gause.engines.ode import Orbit
from gause.engines.stops import Stop
from gause.engines.taylor import integrate_draws
from gause.metacommunity import jumps
from gause.metacommunity.mean_field import mean_field
from gause.metacommunity.path import Path
from gause.scenarios.keys import Context, Setup
from gause.scenarios.metacommunity import SpatialSetup

METHODS = ("exact", "ode")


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


@dataclass(frozen=True)
class Settings:
    times: Floats
    seed: int
    max_events: int | None = None
    max_population: int | None = None


@dataclass(frozen=True)
class BirthsAndDeaths:
    community: Community
    counts: Ints
    settings: Settings
    quantity = "individuals"

    @classmethod
    def of(cls, setup: Setup, context: Context, settings: Settings) -> "BirthsAndDeaths":
        """From a scenario's start, with a cap on the population that suits it."""
        counts = setup.counts(context)
        if settings.max_population is None:
            cap = default_cap(setup, settings.times[-1], limited=settings.max_events is not None)
            settings = replace(settings, max_population=cap)
        return cls(setup.community, counts, settings)

    def index(self) -> pd.Index:
        return pd.Index(self.community.species, name="species")

    def __call__(self, replicate: int) -> Replicate:
        run = exact.run(
            self.community,
            self.counts,
            until=self.settings.times[-1],
            times=self.settings.times,
            max_events=self.settings.max_events,
            max_population=self.settings.max_population,
            rng=stream(self.settings.seed, "replicate", replicate),
        )
        absent = run.final == 0
        if not run.stop.complete:
            absent &= self.community.immigration == 0
        return Replicate(run.stop, run.time, run.events, run.counts, absent, run.extinction_times)


@dataclass(frozen=True)
class Dispersal:
    setup: SpatialSetup
    settings: Settings
    mean_field: bool = False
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
        return Replicate(path.stop, path.time, path.jumps, states, absent)

    def _path(self, replicate: int) -> Path:
        model, biomass, settings = self.setup.model, self.setup.biomass, self.settings
        span = {"until": settings.times[-1], "times": settings.times}
        if self.mean_field:
            return mean_field(model, biomass, max_biomass=settings.max_population, **span)
        return jumps.run(
            model,
            biomass,
            max_jumps=settings.max_events,
            max_biomass=settings.max_population,
            rng=stream(settings.seed, "replicate", replicate),
            **span,
        )


@dataclass(frozen=True)
class Deterministic:
    """The ODE in the place of a run. A species with under half an individual counts as absent."""

    community: Community
    density: Floats
    settings: Settings
    quantity = "individuals"

    def index(self) -> pd.Index:
        return pd.Index(self.community.species, name="species")

    def __call__(self, _replicate: int) -> Replicate:
        volume, cap = self.community.volume, self.settings.max_population
        orbit = Orbit(self.community, self.density, None if cap is None else cap / volume)
        states = volume * orbit.advance(self.settings.times)
        if orbit.diverged:
            return Replicate(Stop.DIVERGED, orbit.time, 0, states, ~orbit.present)
        return _finished(states, orbit.time)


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
        assert self.setup.draws is not None
        community, settings = self.setup.draws.community(draw), self.settings
        if self.counts is None:
            return Deterministic(community, self.setup.density, settings)
        if settings.max_population is None:
            alone = Setup(community, self.setup.density)
            cap = default_cap(alone, settings.times[-1], limited=True)
            settings = replace(settings, max_population=cap)
        return BirthsAndDeaths(community, self.counts, settings)


Experiment: TypeAlias = BirthsAndDeaths | Dispersal | Deterministic | OverDraws


def prepare(
    setup: Setup | SpatialSetup, context: Context, settings: Settings, method: str, replicates: int
) -> tuple[Experiment, int]:
    """The experiment, and its replicates: rounded up so that every draw has as many."""
    if method not in METHODS:
        raise InputError(f"method must be {' or '.join(METHODS)}, not {method!r}")
    if method == "ode" and replicates > 1:
        raise InputError("the ODE runs once, or once for each draw: leave out --replicates")
    if isinstance(setup, SpatialSetup):
        return Dispersal(setup, settings, mean_field=method == "ode"), replicates
    if setup.draws is not None:
        runs = -(-replicates // len(setup.draws))
        counts = None if method == "ode" else setup.counts(context)
        return OverDraws(setup, counts, settings, runs), runs * len(setup.draws)
    if method == "ode":
        return Deterministic(setup.community, setup.density, settings), 1
    return BirthsAndDeaths.of(setup, context, settings), replicates


def carry_out(experiment: Experiment, replicates: range) -> Iterator[Replicate]:
    """The runs, in order. Those of one draw share its preparation."""
    if not isinstance(experiment, OverDraws):
        yield from map(experiment, replicates)
    elif experiment.counts is None and not experiment.setup.community.immigration.any():
        yield from experiment.integrated(replicates)
    else:
        for draw, own in groupby(replicates, lambda replicate: replicate // experiment.runs):
            yield from map(experiment.of_draw(draw), own)

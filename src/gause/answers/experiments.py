"""One replicate of each kind of model, in a common form."""

from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from gause.answers.workload import default_cap
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact
from gause.engines.stops import Stop
from gause.metacommunity import jumps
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
    quantity = "biomass"

    def index(self) -> pd.Index:
        model = self.setup.model
        return pd.MultiIndex.from_product(
            [model.patches, model.species], names=["patch", "species"]
        )

    def __call__(self, replicate: int) -> Replicate:
        path = jumps.run(
            self.setup.model,
            self.setup.biomass,
            until=self.settings.times[-1],
            times=self.settings.times,
            max_jumps=self.settings.max_events,
            max_biomass=self.settings.max_population,
            rng=stream(self.settings.seed, "replicate", replicate),
        )
        states = path.biomass.reshape(len(path.times), self.setup.biomass.size)
        absent = states[-1] <= self.setup.extinct_below.ravel()
        if not path.stop.complete:  # a patch can fill again, unless the species was never there
            never = ~self.setup.biomass.any(axis=0)
            absent = np.broadcast_to(never, self.setup.biomass.shape).ravel()
        return Replicate(path.stop, path.time, path.jumps, states, absent)


Experiment: TypeAlias = BirthsAndDeaths | Dispersal

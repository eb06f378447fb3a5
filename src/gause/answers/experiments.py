"""One replicate of each kind of model, in a common form."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact
from gause.engines.stops import Stop
from gause.metacommunity import jumps
from gause.scenarios.metacommunity import SpatialSetup


class Replicate(NamedTuple):
    """`states` are flat, one row for each sampling time reached. `absent` is for the last."""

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
        return Replicate(
            run.stop, run.time, run.events, run.counts, run.final == 0, run.extinction_times
        )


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
        return Replicate(
            path.stop, path.time, path.jumps, states, states[-1] <= self.setup.extinct_below.ravel()
        )


Experiment: TypeAlias = BirthsAndDeaths | Dispersal

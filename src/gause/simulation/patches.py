"""A metacommunity as a `Model`."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gause.charts.maps import Landscape
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.io.patches import Patches
from gause.models.metacommunity import jumps
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.path import Path
from gause.simulation.first_losses import CURVE
from gause.simulation.model import Model
from gause.simulation.runs import Choice, Replicate, Request, RunOne
from gause.simulation.workload import PER_RUN

_PER_ENTRY_STEP = 15e-9  # seconds on one core; see docs/benchmarks.md


@dataclass(frozen=True)
class SpatialSetup(Model):
    model: Metacommunity
    density: Floats  # the biomass at the start, patches × species
    extinct_below: Floats
    places: Patches | None = None  # if the patches have coordinates
    quantity = "biomass"
    has_minima = False

    @property
    def index(self) -> pd.Index:
        labels = [self.model.patches, self.model.species]
        return pd.MultiIndex.from_product(labels, names=["patch", "species"])

    @property
    def biomass(self) -> Floats:
        return self.density

    def interactions(self) -> tuple[Floats, Floats]:
        return self.model.interaction, np.atleast_2d(self.model.growth).mean(axis=0)

    def landscape(self) -> Landscape:
        links = self.model.links if self.model.has_few_links else self.model.connectivity
        if self.places is None:
            return Landscape(links)
        return Landscape(links, self.places.coordinates, self.places.geographic)

    def choose(self, request: Request) -> Choice:
        if request.method == "leap" or request.tolerance is not None:
            raise InputError("a metacommunity has biomass, not individuals, so it cannot leap")
        if request.stop_at_loss:
            raise InputError("only runs of whole individuals have an extinction to stop at")
        if request.method == "ode":
            return Choice("ode", 0.0)
        model, most = self.model, np.inf if request.max_events is None else request.max_events
        events = model.shape[0] * model.dispersal.sum() * request.until
        fastest = np.abs(model.growth).max() + np.abs(model.per_capita(self.density)).max()
        noisy = 50 * max(fastest, model.noise.max() ** 2) if model.noise.any() else 0
        growing, share = request.until * (5 * fastest + noisy), min(1, most / max(events, 1))
        each = share * (events + growing) * (self.density.size + 16) * _PER_ENTRY_STEP
        if model.has_few_links:
            steps = events * model.link_count / model.shape[0] + growing * model.shape[0]
            each = share * steps * (model.shape[1] + 16) * _PER_ENTRY_STEP
        return Choice("exact", float(request.replicates * (each + PER_RUN)))

    def run_one(self, request: Request) -> RunOne:
        return partial(self._run, request)

    def _run(self, request: Request, replicate: int) -> Replicate:
        path = self._path(request, replicate)
        absent = np.broadcast_to(~self.density.any(axis=0), self.density.shape)
        if path.stop.complete:  # or else a patch can fill again, unless the species was never there
            absent = path.biomass[-1] <= self.extinct_below
        states = path.biomass.reshape(len(path.times), self.density.size)
        run = Replicate(path.stop, path.time, path.jumps, states, absent.ravel())
        if path.extinction_times is None:
            return run
        # A loss from the region has the first sampling time that shows it.
        gone = np.all(path.biomass <= self.extinct_below, axis=1)
        region = run._replace(
            states=path.biomass[-1:].sum(axis=1),
            absent=np.logical_and.reduce(absent),
            extinction_times=np.where(gone, path.times[:, None], np.inf).min(0, initial=np.inf),
        )
        lost = path.extinction_times.ravel()
        return run._replace(states=states[-1:].copy(), extinction_times=lost, region=region)

    def _path(self, request: Request, replicate: int) -> Path:
        times = request.until * CURVE if request.first_losses else request.times
        span: dict[str, Any] = {
            "until": request.until,
            "times": times,
            "max_biomass": request.max_population,
        }
        if request.method == "ode":
            from gause.models.metacommunity.mean_field import mean_field  # slow to import

            return mean_field(self.model, self.density, **span)
        return jumps.run(
            self.model,
            self.density,
            extinct_below=self.extinct_below if request.first_losses else None,
            max_jumps=request.max_events,
            rng=stream(request.seed, "replicate", replicate),
            **span,
        )

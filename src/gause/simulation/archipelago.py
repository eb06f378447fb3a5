"""A Lotka–Volterra community in patches, between which whole individuals move, as a `Model`."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from gause.charts.lines import Mark
from gause.charts.maps import Landscape
from gause.core.checks import Floats
from gause.engines.forced.system import Space, System
from gause.io.patches import Patches
from gause.simulation import forced, interventions
from gause.simulation.lotka_volterra import Setup
from gause.simulation.members import Certain, Members, Uncertain
from gause.simulation.model import Model
from gause.simulation.runs import Choice, Request, RunOne

_MOST_DRAWN = 30  # patches that are all linked alike, and whose links a map still shows


@dataclass(frozen=True)
class Archipelago(Model):
    """Patches that share one matrix of interactions.

    Attributes:
        region: All patches as one habitat, with the events, the environment and any draws. Its
            growth rates and its start are the patches' means, weighted by their volumes.
        space: How the patches differ from that, and how they are linked.
        density: The start, as patches × species.
        names: Of the patches.
        places: Their coordinates, if they have any.
    """

    region: Setup
    space: Space
    density: Floats
    names: tuple[str, ...]
    places: Patches | None = None

    @property
    def index(self) -> pd.Index:
        labels = [self.names, self.region.community.species]
        return pd.MultiIndex.from_product(labels, names=["patch", "species"])

    @property
    def system(self) -> System:
        return replace(self.region.system, space=self.space)

    @property
    def individuals(self) -> Floats:
        return self.density * self.space.volumes[:, None]

    @property
    def is_random(self) -> bool:
        return self.region.is_random

    @property
    def members(self) -> Members:
        draws = self.region.draws
        return Certain(self) if draws is None else Uncertain(self.of_draw, len(draws))

    def of_draw(self, draw: int) -> Self:
        return replace(self, region=self.region.of_draw(draw))

    def rough(self) -> Setup:
        return self._one_habitat().rough()

    def interactions(self) -> tuple[Floats, Floats]:
        return self.region.interactions()

    def forces(self) -> list[str]:
        """One habitat has no counterpart to an event that strikes only some patches."""
        forces = self.region.forces()
        if len(self.names) > 1 and self.space.migration.any():
            forces.append("migration")
        if len(self.names) > 1 and all(event.patches is None for event in self.region.events):
            forces.append("patches")
        return forces

    def without_force(self, force: str) -> Model:
        if force == "patches":
            return self._one_habitat()
        if force == "migration":
            return replace(self, space=replace(self.space, migration=0 * self.space.migration))
        return replace(self, region=self.region.without_force(force))

    def ready_for(self, request: Request, warnings: list[str]) -> Self:
        events = interventions.timely(self.region.events, request.until, warnings)
        if request.method != "ode":
            species = self.region.community.species
            interventions.require_individuals(events, self.space.volumes, species)
            vanished = ((self.density > 0) & (np.rint(self.individuals) == 0)).ravel()
            for patch, name in self.index[vanished][:1]:
                warnings.append(
                    f"initial × volume rounds to no individuals in {vanished.sum():,} populations, "
                    f"the first being {name} in {patch}: raise either"
                )
        return replace(self, region=replace(self.region, events=events))

    def choose(self, request: Request) -> Choice:
        return forced.choose(self.system, self.rough(), request)

    def run_one(self, request: Request) -> RunOne:
        return forced.run_one(self.system, self.rough(), self.individuals, request)

    def marks(self, until: float) -> list[Mark]:
        return self.region.marks(until)

    def landscape(self) -> Landscape:
        from scipy.sparse import csc_array  # slow to import

        links, count = self.space.links, len(self.names)
        if links is None:
            links = 1 - np.eye(count) if count <= _MOST_DRAWN else csc_array((count, count))
        if self.places is None:
            return Landscape(links)
        return Landscape(links, self.places.coordinates, self.places.geographic)

    def _one_habitat(self) -> Setup:
        """Of the same volume and the same individuals."""
        region, environment = self.region, self.region.environment
        if environment and environment.sd.ndim == 2:
            sd = np.average(environment.sd, axis=0, weights=self.space.volumes)
            environment = replace(environment, sd=sd)
        density = np.rint(self.individuals).sum(axis=0) / region.community.volume
        return replace(region, density=density, environment=environment)

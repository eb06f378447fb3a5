"""All that a question may ask of a model.

A `Model` can be run through time. A `Pool` is a model of one habitat that also has equilibria.
Each holds its start, and any draws of its parameters. A scenario builds one.
"""

from abc import ABC, abstractmethod
from collections.abc import Sized
from copy import copy
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import numpy as np
import pandas as pd

from gause.charts.lines import Mark
from gause.charts.maps import Landscape
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.events import Event
from gause.engines.invasion.habitat import Habitat
from gause.engines.leap import initial_counts
from gause.engines.longrun.outcome import Equilibrium
from gause.engines.longrun.plain import Rests
from gause.simulation.members import Certain, Members, Uncertain
from gause.simulation.runs import Choice, Request, RunMany, RunOne
from gause.simulation.troughs import comeback_warnings

if TYPE_CHECKING:  # slow to import
    from gause.engines.invasion.permanence import Analysis


class Model(ABC):
    """A model with its start. The last few methods have defaults that suit most."""

    density: Floats  # the start
    quantity = "individuals"  # what a run counts
    has_minima = True  # whether a run can give each population's least count

    @property
    @abstractmethod
    def index(self) -> pd.Index:
        """The labels of a state: the species, or patch × species."""

    @abstractmethod
    def interactions(self) -> tuple[Floats, Floats]:
        """Each species' effect on each, and each one's growth when rare, to show to a user."""

    @abstractmethod
    def choose(self, request: Request) -> Choice:
        """How the runs will be made, and at what cost. It refuses what cannot be done."""

    @abstractmethod
    def run_one(self, request: Request) -> RunOne:
        """A function that makes one run. A cluster must be able to pickle it."""

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(self.index.unique(level)) for level in self.index.names)

    def run_many(self, request: Request, _choice: Choice) -> RunMany:
        return self.members.run_many(request)

    @property
    def members(self) -> Members:
        """The model itself, or its draws."""
        return Certain(self)

    @property
    def is_random(self) -> bool:
        """Whether even the deterministic method differs from run to run."""
        return False

    def forces(self) -> list[str]:
        """What acts on it beyond births and deaths: some of `gause.questions.shared.forces`."""
        return []

    def without_force(self, force: str) -> "Model":
        raise KeyError(force)

    def ready_for(self, _request: Request, _warnings: list[str]) -> Self:
        """Without what plays no part in these runs, of which it warns."""
        return self

    def sample_times(self, times: Floats) -> Floats:
        """The nearest times at which the state should be recorded."""
        return times

    def ode_warnings(self, _until: float, _present: np.ndarray) -> list[str]:
        """Why the deterministic model may mislead about the species `present` at the horizon."""
        return []

    def marks(self, _until: float) -> list[Mark]:
        return []

    def landscape(self) -> Landscape | None:
        return None


@dataclass(frozen=True)
class Pool(Model):
    """Species in one habitat.

    Attributes:
        community: The Lotka–Volterra community that has the same equilibria, and invasion growth
            rates of the same signs. With `draws`, their mean.
        density: The start.
        draws: Of its parameters, if they are uncertain.
        events: Timed interventions.
    """

    community: Community
    density: Floats
    draws: Sized | None = None
    events: tuple[Event, ...] = ()

    @abstractmethod
    def of_draw(self, draw: int) -> Self: ...

    @abstractmethod
    def settle(self) -> Equilibrium:
        """Where the deterministic model goes from the start."""

    @abstractmethod
    def troughs(self, until: float) -> Floats:
        """On that way, ln of each species' fewest individuals if below one; otherwise NaN."""

    @abstractmethod
    def is_stable(self, density: Floats) -> bool:
        """Whether an equilibrium withstands small disturbances, and invaders."""

    @abstractmethod
    def recovery(self, density: Floats) -> tuple[float, float]:
        """The resilience and the reactivity of its residents (Neubert & Caswell 1997)."""

    @abstractmethod
    def fluctuations(self, density: Floats) -> Floats:
        """Around it, each count's standard deviation in the linear-noise approximation."""

    def settling_notes(self) -> list[str]:
        """How `settle` treats what is random."""
        return []

    def plain_rests(self, _watch: float, _workers: int | None) -> Rests:
        """The ends of those draws that a cheap test can settle, watched until that time."""
        return Rests.none(len(self.members), self.community.size)

    def volumes(self) -> Floats:
        """Of each member."""
        return np.full(len(self.members), self.community.volume)

    def invasion_analysis(self, *, all_or_none: bool) -> "Analysis":
        """Every subcommunity, and the invasion graph."""
        from gause.engines.invasion.permanence import analyse

        return analyse(self.community, all_or_none=all_or_none)

    def habitat(self) -> Habitat:
        """What resolves one invasion after another."""
        return Habitat(self.community)

    @property
    def index(self) -> pd.Index:
        return pd.Index(self.community.species, name="species")

    @property
    def members(self) -> Members:
        return Certain(self) if self.draws is None else Uncertain(self.of_draw, len(self.draws))

    @property
    def lasting(self) -> Self:
        """The model once the last event is over."""
        return self

    def interactions(self) -> tuple[Floats, Floats]:
        return self.community.matrix, self.community.growth

    def without(self, species: int) -> Self:
        """With none of one species at the start, and none of it immigrating."""
        others, community = np.arange(len(self.density)) != species, copy(self.community)
        community.immigration = community.immigration * others
        return replace(self, community=community, density=self.density * others)

    def in_whole_individuals(self) -> Self:
        """With the start rounded as it is in a stochastic run."""
        volume = self.community.volume
        return replace(self, density=np.rint(self.density * volume) / volume)

    def counts(self) -> Ints:
        return initial_counts(self.community, np.rint(self.density * self.community.volume))

    def ready_for(self, request: Request, warnings: list[str]) -> Self:
        vanished = (self.density > 0) & (self.in_whole_individuals().density == 0)
        if request.method != "ode" and vanished.any():
            warnings.append(
                f"initial × volume rounds to no individuals for {vanished.sum()} species, the "
                f"first being {self.index[vanished][0]}: raise either"
            )
        return self

    def ode_warnings(self, until: float, present: np.ndarray) -> list[str]:
        if self.draws is not None:
            return []
        return comeback_warnings(self.community, self.troughs(until), present)

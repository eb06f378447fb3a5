"""A community with all that acts on it: events, an environment, and its patches."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.events import Dose, Event
from gause.engines.forcing.averages import is_random
from gause.engines.forcing.environment import Environment

NOWHERE = -1  # the target of a migrant that is lost
_ROUNDING = 1e-9


class Routes(NamedTuple):
    """Where migrants go, for compiled code. If `alike`, to any other patch, and there are no links.

    An individual leaves at the rate `migration` of its species times `leaving` of its patch.
    """

    migration: Floats
    leaving: Floats
    alike: bool
    firsts: Ints  # of each patch's links, and then their number
    targets: Ints
    ends: Floats  # the cumulative share of its leavers. The last of each patch is 1


@dataclass(frozen=True)
class Space:
    """Patches that differ in size and quality, between which individuals move.

    Attributes:
        volumes: Of each patch.
        growth: What each adds to the community's growth rates, as patches × species.
        migration: The rate at which an individual of each species sets out.
        links: A dense or sparse ε, whose column s says where those from s go: minus the share
            that leaves is on the diagonal. If None, they go to any other patch alike.
    """

    volumes: Floats
    growth: Floats
    migration: Floats
    links: Any = None

    @classmethod
    def single(cls, community: Community) -> "Space":
        nothing = np.zeros((1, community.size))
        return cls(np.array([community.volume]), nothing, nothing[0])

    @cached_property
    def routes(self) -> Routes:
        migration, count = np.array(self.migration, float), len(self.volumes)
        if self.links is None:
            leaving, none = np.full(count, float(count > 1)), np.zeros(0, np.int64)
            return Routes(migration, leaving, True, none, none, np.zeros(0))
        from scipy.sparse import csc_array  # slow to import

        links = csc_array(self.links)
        leaving, targets, ends = np.abs(links.diagonal()), [], []
        for source in range(count):
            column = slice(*links.indptr[source : source + 2])
            arrives = links.data[column] > 0
            places, shares = links.indices[column][arrives], links.data[column][arrives]
            total = np.cumsum(shares) / (leaving[source] or 1)
            if not len(total) or total[-1] < 1 - _ROUNDING:
                places, total = np.append(places, NOWHERE), np.append(total, 1)
            targets.append(places.astype(np.int64))
            ends.append(total / total[-1])
        firsts = np.cumsum([0, *map(len, targets)])
        return Routes(migration, leaving, False, firsts, *map(np.concatenate, (targets, ends)))


@dataclass(frozen=True)
class System:
    """The community's rates hold in any patch, in terms of the densities there."""

    community: Community
    events: tuple[Event, ...] = ()
    environment: Environment | None = None
    space: Space | None = None

    @property
    def is_forced(self) -> bool:
        """Whether it has more than one habitat with events that come once."""
        return bool(self.environment or self.space or any(each.repeat for each in self.events))

    @property
    def is_random(self) -> bool:
        """Whether even its deterministic model differs from run to run."""
        return bool(self.environment) or any(map(is_random, self.events))

    @property
    def patches(self) -> int:
        return len(self.space.volumes) if self.space else 1

    def changes(self, until: float) -> dict[str, float]:
        """How often a run is interrupted, by the key that causes it."""
        counts = {}
        for number, event in enumerate(self.events, 1):
            times = event.repeat.count_by(until) if event.repeat else float(event.time <= until)
            counts[f"events.{number}"] = times * (2 if isinstance(event, Dose) else 1)
        if self.environment:
            counts["environment.period"] = until / self.environment.period
        return counts

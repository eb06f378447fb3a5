"""Resolving one invasion at a time, with time for the community to settle after each."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.interrupts import checkpoint
from gause.core.stability import NEUTRAL, leading_rate
from gause.engines.invasion import fixed_points
from gause.engines.longrun.follow import follow
from gause.engines.longrun.lyapunov import is_diagonally_stable
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.longrun.units import natural_units
from gause.engines.ode import telling_densities
from gause.engines.stops import DIVERGED, FINISHED

RARE = 1e-7  # an invader's density, as a share of that at which it would matter
_UNBOUNDED = 1e12  # times the densities that matter
_REMEMBERED_VALUES = 10**7


@dataclass(frozen=True)
class State:
    """What lives in the habitat. Two are equal if they have the same outcome and species.

    Attributes:
        outcome: What the ODE does there.
        members: The species' places in the pool. There are none unless it settles or oscillates.
        level: With immigration, the rounded densities, since the same species can rest in two ways.
        density: The equilibrium, or the time average.
        point: Where an invader finds it: the equilibrium, or a point of the cycle.
    """

    outcome: Outcome
    members: tuple[int, ...]
    level: tuple[str, ...]
    density: Floats = field(compare=False)
    point: Floats = field(compare=False)

    @property
    def known(self) -> bool:
        return self.outcome in (Outcome.SETTLED, Outcome.OSCILLATING)


class Habitat:
    """Resolves invasions from the pool `community`. `tied` notes any whose growth rate was zero."""

    def __init__(self, community: Community) -> None:
        self.community, self.tied = community, False
        self._matrix, self._growth = community.matrix, community.growth
        self._sizes, self._closed = np.abs(self._matrix), not community.immigration.any()
        self._units = natural_units(community, np.zeros(community.size))
        self._scaled = self._matrix * self._units
        telling = max(float(telling_densities(self._growth, self._scaled).sum()), 1.0)
        self._ceiling = min(_UNBOUNDED * telling, 1e120)
        self._stable: dict[bytes, State] = {}

    def settled(self, start: Floats) -> State:
        """Where the ODE goes from the densities `start`."""
        checkpoint()
        if self._closed:
            point: Floats = start / self._units
            status = fixed_points.come_to_rest(self._scaled, self._growth, point, self._ceiling)
            if status == DIVERGED:
                return self.lost(Outcome.DIVERGED)
            if status == FINISHED and (state := self._if_stable(point * self._units)):
                return state
        return self._state_at(follow(self.community, start))

    def invaders(self, state: State) -> Ints:
        """The absent species that grow when rare. On a cycle, the average decides."""
        if not state.known:
            return np.empty(0, np.int64)
        rates = self._growth + self._matrix @ state.density
        rounding = NEUTRAL * (np.abs(self._growth) + self._sizes @ state.density)
        absent = state.density == 0
        self.tied = self.tied or bool(np.any(absent & (np.abs(rates) <= rounding)))
        return np.flatnonzero(absent & (rates > rounding))

    def invaded(self, state: State, invader: int) -> State:
        start = state.point.copy()
        start[invader] = RARE * self._units[invader]
        return self.settled(start)

    def lost(self, outcome: Outcome) -> State:
        return State(outcome, (), (), *np.zeros((2, self.community.size)))

    def _state_at(self, end: Equilibrium) -> State:
        if end.outcome not in (Outcome.SETTLED, Outcome.OSCILLATING):
            return self.lost(end.outcome)
        members = tuple(np.flatnonzero(end.density).tolist())
        resting_open = not self._closed and end.outcome is Outcome.SETTLED
        level = tuple(f"{value:.3g}" for value in end.density) if resting_open else ()
        return State(end.outcome, members, level, end.density, end.point)

    def _if_stable(self, point: Floats) -> State | None:
        """The state at an equilibrium, if its own members return to it."""
        (members,) = point.nonzero()
        if (key := members.tobytes()) not in self._stable:
            if not (self._dissipative or leading_rate(self.community, point, point > 0) < 0):
                return None
            if len(self._stable) * len(point) > _REMEMBERED_VALUES:
                self._stable.clear()
            self._stable[key] = State(Outcome.SETTLED, tuple(members.tolist()), (), point, point)
        return self._stable[key]

    @cached_property
    def _dissipative(self) -> bool:
        return is_diagonally_stable(self._matrix)

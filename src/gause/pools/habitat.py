"""A habitat that rare invaders reach one at a time, with time for the ODE to settle between."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.interrupts import checkpoint
from gause.engines.longrun.follow import follow
from gause.engines.longrun.outcome import Outcome
from gause.engines.longrun.points import NEUTRAL
from gause.engines.ode import integrate
from gause.pools import resting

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
        strongest, fastest = self._sizes.max(axis=0), np.abs(self._growth).max() or 1.0
        self._telling = fastest / np.where(strongest > 0, strongest, fastest)
        self._ceiling = min(_UNBOUNDED * float(self._telling.sum()), 1e120)
        self._stable: dict[bytes, State] = {}

    def settled(self, start: Floats) -> State:
        """Where the ODE goes from the densities `start`."""
        checkpoint()
        if self._closed:
            point = np.array(start, float)
            status = resting.come_to_rest(self._matrix, self._growth, point, self._ceiling)
            if status == resting.DIVERGED:
                return self._lost(Outcome.DIVERGED)
            if status == resting.RESTING and (state := self._if_stable(point)):
                return state
        end = follow(self.community, start)
        if end.outcome not in (Outcome.SETTLED, Outcome.OSCILLATING):
            return self._lost(end.outcome)
        members = tuple(np.flatnonzero(end.density).tolist())
        resting_open = not self._closed and end.outcome is Outcome.SETTLED
        level = tuple(f"{value:.3g}" for value in end.density) if resting_open else ()
        point = end.density
        if end.outcome is Outcome.OSCILLATING:
            point = integrate(self.community, start, until=end.time).final * end.kept
        return State(end.outcome, members, level, end.density, point)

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
        start[invader] = RARE * self._telling[invader]
        return self.settled(start)

    def _lost(self, outcome: Outcome) -> State:
        return State(outcome, (), (), *np.zeros((2, self.community.size)))

    def _if_stable(self, point: Floats) -> State | None:
        """The state at an equilibrium, if its own members return to it."""
        (members,) = point.nonzero()
        if (key := members.tobytes()) not in self._stable:
            block = self._matrix[members][:, members]
            if not (self._dissipative or _decays(point[members, None] * block)):
                return None
            if len(self._stable) * len(point) > _REMEMBERED_VALUES:
                self._stable.clear()
            self._stable[key] = State(Outcome.SETTLED, tuple(members.tolist()), (), point, point)
        return self._stable[key]

    @cached_property
    def _dissipative(self) -> bool:
        """Whether A + Aᵀ is negative definite, which makes every equilibrium stable."""
        return bool(np.linalg.eigvalsh(self._matrix + self._matrix.T).max() < 0)


def _decays(jacobian: Floats) -> bool:
    eigenvalues = np.linalg.eigvals(jacobian)
    return bool(np.all(eigenvalues.real < -NEUTRAL * np.abs(eigenvalues).max(initial=0)))

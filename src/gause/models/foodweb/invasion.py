"""One invasion, with its extinctions and its trajectory."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.models.foodweb import ansatz, rules
from gause.models.foodweb.integration import integrate
from gause.models.foodweb.levels import Invaded
from gause.models.foodweb.rules import Approximation
from gause.models.foodweb.symmetric import FoodWeb, padded

METHODS = {"numerical": rules.NUMERICAL, "approximate": rules.APPROXIMATE}


@dataclass(frozen=True)
class Phase:
    """The community from one extinction on. The first phase starts with the invader's arrival."""

    start: float
    occupancy: Ints
    invader: int
    state: Floats


@dataclass(frozen=True)
class Invasion:
    """An invasion at `level`. `extinctions` are the levels that lost a species, in order."""

    web: FoodWeb
    level: int
    method: str | Approximation
    extinctions: tuple[int, ...]
    phases: tuple[Phase, ...]

    @property
    def times(self) -> tuple[float, ...]:
        """When each extinction happened."""
        return tuple(phase.start for phase in self.phases[1:])

    @property
    def outcome(self) -> tuple[int, ...]:
        return occupancy_of(self.phases[-1].occupancy[1:])

    def trajectory(self, times: ArrayLike, *, phase: int | None = None) -> Floats:
        """Densities at increasing `times`: the resource, each level, and last a lower invader.

        Args:
            times: Counted from the invader's arrival.
            phase: Follow this phase, which must have begun, as if no more species were removed.
        """
        starts = [each.start for each in self.phases]
        moments = checks.sample_times(times, starts[phase or 0], 1e300)
        if phase is not None:
            return self._follow(self.phases[phase], moments)
        which = np.searchsorted(starts, moments, side="right") - 1
        paths = [self._follow(self.phases[k], moments[which == k]) for k in np.unique(which)]
        return np.vstack(paths)

    def slowest_mode(self) -> complex:
        """−λ + iω of eq. 35, for the community with the invader."""
        levels = self.phases[0].occupancy
        return ansatz.slowest_mode(self.web.rates, levels, self._rest(levels))

    def _rest(self, levels: Ints) -> Floats:
        """The equilibrium that the method takes these levels to."""
        code, occupancy = method_code(self.method), occupancy_of(levels[1:])
        if code is not None and code.first_order:
            return self.web.first_order_equilibrium(occupancy)
        return self.web.equilibrium(occupancy)

    def _follow(self, phase: Phase, times: Floats) -> Floats:
        rates, state, states = self.web.rates, phase.state.copy(), []
        if self.method == "numerical":
            web = Invaded(rates, phase.occupancy, np.array([phase.invader]))
            for span in np.diff(times, prepend=phase.start):
                integrate(web, state, 0, span)
                states.append(state.copy())
            return np.array(states)
        if self.phases[0].invader:
            raise InputError("the approximation has a trajectory only for an invader on top")
        fitted = ansatz.fit(rates, phase.occupancy, state, self._rest(phase.occupancy))
        for time in times - phase.start:
            ansatz.evaluate(rates, phase.occupancy, fitted, time, state)
            states.append(state.copy())
        return np.array(states)


def invade(
    web: FoodWeb, occupancy: Sequence[int], level: int, *, method: str | Approximation = "numerical"
) -> Invasion:
    """Send one species into a viable community at equilibrium. See `gause.models.foodweb.rules`.

    Args:
        web: The parameters.
        occupancy: The species on each level.
        level: From 1 to one above the top.
        method: "numerical" integration, the paper's "approximate" solution, or another
            `Approximation` than the default.
    """
    level = checks.whole("level", level, least=1, most=len(occupancy) + 1)
    code, space = method_code(method), rules.workspace(web.rates, len(occupancy) + 3)
    space.web.occupancy[:] = viable_levels(web, occupancy, len(occupancy) + 3)
    rules.arrive(space, level)
    time, phases = 0.0, []
    extinctions: list[int] = []
    while True:
        phases.append(
            Phase(time, space.web.occupancy.copy(), int(space.web.invader[0]), space.state.copy())
        )
        lost, span = rules.remove_next(space, code, level > len(occupancy))
        if not lost:
            return Invasion(web, level, method, tuple(extinctions), tuple(phases))
        extinctions.append(lost)
        time += span


def method_code(method: str | Approximation) -> rules.Method:
    if isinstance(method, Approximation):
        return Approximation(*map(bool, method))
    if method not in METHODS:
        raise InputError(f"method must be {' or '.join(METHODS)}, not {method!r}")
    return METHODS[method]


def viable_levels(web: FoodWeb, occupancy: Sequence[int], length: int) -> Ints:
    if not web.is_viable(occupancy):
        raise InputError(
            f"the community {tuple(occupancy)} is not viable at resource {web.resource:g}"
        )
    return padded(occupancy, length)


def occupancy_of(row: np.ndarray) -> tuple[int, ...]:
    """A row of levels without its trailing zeros."""
    return tuple(row[row > 0].tolist())

"""Where annual plants end, and who can invade them there.

Their equilibria are those of a Lotka–Volterra community, whose solvers find them. Stability, cycles
and the sizes of invasion growth rates are the difference equation's own.
"""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.stability import NEUTRAL, leading_map_rate
from gause.engines.invasion.habitat import Habitat, State
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.longrun.points import resting_point, solve_near
from gause.engines.longrun.recurrence import is_heteroclinic, may_be_a_spiral, steady_species
from gause.engines.ode import Window
from gause.models.annual.model import Plants

if TYPE_CHECKING:  # slow to import
    from gause.engines.invasion.permanence import Analysis

_AVERAGED_YEARS = 2**16  # on a cycle, for an invader's growth rate


def logarithm(density: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        return np.log(density)


@dataclass(frozen=True)
class Years:
    """The `Dynamics` of the `plants`."""

    plants: Plants
    community: Community

    def follow(self, logs: Floats) -> Equilibrium:
        """In doubling windows, for about a second at most."""
        size, present, time = len(logs), logs > -np.inf, 0.0
        windows: list[Window] = []
        while time < max(5e8 / (size * (size + 40)), 2**15):
            years = 16 * 2 ** len(windows)
            window, logs = self.observe(logs, years)
            density, time, present = np.exp(logs), time + window.span, logs > -np.inf
            if window.span < years:
                return Equilibrium(density, False, Outcome.DIVERGED, time)
            if (point := resting_point(self, density, present, 1.0)) is not None:
                return Equilibrium(point, self.is_stable(point), Outcome.SETTLED, time)
            windows.append(window)
            if is_heteroclinic(windows):
                return Equilibrium(density, False, Outcome.HETEROCLINIC, time)
            if (average := self._lasting_average(windows)) is not None:
                return Equilibrium(average, False, Outcome.OSCILLATING, time, on_cycle=density)
        return Equilibrium(np.exp(logs), False, Outcome.UNDECIDED, time)

    def observe(self, logs: Floats, years: int) -> tuple[Window, Floats]:
        """The next years, or those before the densities diverge; and ln N after them."""
        lowest, highest, total, done = logs, logs, np.zeros(len(logs)), 0
        for block in self.plants.iterate(logs, years):
            lowest = np.minimum(lowest, block.min(axis=0))
            highest = np.maximum(highest, block.max(axis=0))
            total, done, logs = total + np.exp(block).sum(axis=0), done + len(block), block[-1]
        return Window(done, done, lowest, highest, total / max(done, 1)), logs

    def path(self, logs: Floats, times: Floats) -> Floats:
        years, done = np.rint(times).astype(np.int64), 0
        rows = [np.tile(logs, (int(np.sum(years == 0)), 1))]
        for block in self.plants.iterate(logs, years[-1]):
            rows.append(block[years[(years > done) & (years <= done + len(block))] - done - 1])
            done += len(block)
        return np.exp(np.concatenate(rows))

    def leading_rate(self, density: Floats, among: NDArray[np.bool_]) -> float:
        jacobian = self.plants.jacobian(density)[np.ix_(among, among)]
        return leading_map_rate(jacobian) if np.isfinite(jacobian).all() else np.inf

    def is_stable(self, density: Floats) -> bool:
        return self.leading_rate(density, np.ones(len(density), bool)) < 0

    def invasion_analysis(self, *, all_or_none: bool) -> "Analysis":
        """Its invasion growth rates are ln N′/N."""
        from gause.engines.invasion.permanence import analyse

        signs, plants = analyse(self.community, all_or_none=all_or_none), self.plants
        found = signs.found
        rates = np.where(found.rates == 0, 0, logarithm(plants.factors(found.density)))
        matrix, growth = self.community.matrix, self.community.growth
        return replace(
            signs,
            found=replace(found, values=np.where(found.present, found.density, rates)),
            stable=[self.is_stable(found.density[place]) for place in found.uninvadable],
            bounded=bool(np.all(matrix <= 0) and np.all((np.diag(matrix) < 0) | (growth < 0))),
            averaged=not any(map(self._spirals_away, found.density[~found.present.all(axis=1)])),
        )

    def _spirals_away(self, density: Floats) -> bool:
        jacobian = self.plants.jacobian(density)[np.ix_(density > 0, density > 0)]
        multipliers = np.linalg.eigvals(jacobian)
        return bool(np.any((np.abs(multipliers) > 1 - NEUTRAL) & (np.angle(multipliers) != 0)))

    def _lasting_average(self, windows: list[Window]) -> Floats | None:
        if (staying := steady_species(self.community, windows)) is None:
            return None
        average = windows[-1].mean * staying
        centre = solve_near(self.community, average, staying, patient=True)
        rate = 0.0 if centre is None else self.leading_rate(centre, staying)
        return None if may_be_a_spiral(rate, windows[-1]) else average


class SeedBank(Habitat):
    """Resolves invasions year by year."""

    def __init__(self, years: Years) -> None:
        super().__init__(years.community)
        self._years = years

    def settled(self, start: Floats) -> State:
        return self._state_at(self._years.follow(logarithm(start)))

    def invaders(self, state: State) -> Ints:
        """On a cycle, the mean of ln N′/N decides, if that over the first half has its sign."""
        if state.outcome is not Outcome.OSCILLATING:
            return super().invaders(state)
        plants = self._years.plants
        logs = np.concatenate([*plants.iterate(logarithm(state.point), _AVERAGED_YEARS)])
        rates = logarithm(plants.factors(np.exp(logs)))
        early, whole = (np.sign(part.mean(axis=0)) for part in (rates[: len(rates) // 2], rates))
        absent = state.density == 0
        self.tied = self.tied or bool(np.any(absent & (early * whole <= 0)))
        return np.flatnonzero(absent & (early > 0) & (whole > 0))

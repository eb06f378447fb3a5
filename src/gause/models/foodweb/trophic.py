"""A web of trophic levels on one resource, with any feeding links."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import block_diag

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import InputError


class TrophicWeb:
    """Each level eats the one below, and its species compete by the prey that they share (1–4).

    Densities are one vector: the resource, then the species of level 1, of level 2, and so on.
    Each of the last four arguments is one number, or one for each level.

    Args:
        feeding: Γ of each level, of 0 and 1. Rows are its species, columns those below.
        resource: R, the resource's density when nothing eats it.
        gain: γ₊, what a predator gains from its prey.
        damage: γ₋, what the prey loses.
        overlap: ρ, the competition between species with the same prey.
        mortality: α.
    """

    def __init__(
        self,
        feeding: Sequence[ArrayLike],
        *,
        resource: float,
        gain: ArrayLike = 0.5,
        damage: ArrayLike = 5.0,
        overlap: ArrayLike = 0.3,
        mortality: ArrayLike = 1.0,
    ) -> None:
        self.feeding = [_as_matrix(links) for links in feeding]
        self.sizes = [1, *map(len, self.feeding)]
        for level, links in enumerate(self.feeding, start=1):
            if links.shape[1:] != (self.sizes[level - 1],) or not np.isin(links, (0, 1)).all():
                raise InputError(
                    f"level {level} needs a column of 0 and 1 for each species below it"
                )
            if not links.any(axis=1).all():
                raise InputError(f"a species of level {level} has no prey")
        shape = (len(self.feeding),)
        self.resource = checks.number("resource", resource, above=0)
        self.gain = checks.array("gain", gain, shape, above=0)
        self.damage = checks.array("damage", damage, shape, above=0)
        self.mortality = checks.array("mortality", mortality, shape, least=0)
        self.competition = [np.ones((1, 1))]
        for links, rho in zip(self.feeding, checks.array("overlap", overlap, shape), strict=True):
            checks.number("overlap", rho, least=0, below=1)
            unit = links / np.sqrt(links.sum(axis=1, keepdims=True))
            self.competition.append((1 - rho) * np.eye(len(links)) + rho * unit @ unit.T)

    def equilibrium(self) -> Floats:
        """The point at which every per-capita rate is zero (5–7). It may have negative entries.

        Going up, each level is expressed by the one above, p^ℓ = M p^(ℓ+1) + c. The top has nothing
        above it, which settles all. The paper prints the first c as −R; it is +R.
        """
        sweeps = [(-self._eaten(0), np.array([self.resource]))]
        for level, links in enumerate(self.feeding):
            (slope, offset), food = sweeps[-1], self.gain[level] * links
            inverse = np.linalg.inv(food @ slope - self.competition[level + 1])
            net_mortality = self.mortality[level] - food @ offset
            sweeps.append((inverse @ self._eaten(level + 1), inverse @ net_mortality))
        levels = [np.empty(0)]
        for slope, offset in reversed(sweeps):
            levels.append(slope @ levels[-1] + offset)
        return np.concatenate(levels[::-1])

    def lyapunov(self, density: ArrayLike) -> Floats:
        """V of eqs. 8 and 11, along the last axis of positive densities. It never rises in time."""
        weights = np.repeat(np.cumprod([1, *self.damage / self.gain]), self.sizes)
        n = np.asarray(density, dtype=float)
        return (n - self.equilibrium() * np.log(n)) @ weights

    def community(self, volume: float = 1.0) -> Community:
        """The same equations for the general engines."""
        matrix, starts = -block_diag(*self.competition), np.cumsum([0, *self.sizes])
        for level, links in enumerate(self.feeding):
            prey = slice(starts[level], starts[level + 1])
            predators = slice(starts[level + 1], starts[level + 2])
            matrix[predators, prey] = self.gain[level] * links
            matrix[prey, predators] = -self._eaten(level)
        growth = np.repeat([self.resource, *-self.mortality], self.sizes)
        names = [f"level {k}, {i + 1}" for k, size in enumerate(self.sizes) for i in range(size)]
        return Community.from_glv(matrix, growth, volume=volume, species=["resource", *names[1:]])

    def _eaten(self, level: int) -> Floats:
        """The harm to `level` from each species of the level above."""
        if level == len(self.feeding):
            return np.empty((self.sizes[level], 0))
        return self.damage[level] * self.feeding[level].T


def _as_matrix(links: ArrayLike) -> Floats:
    flags = isinstance(links, np.ndarray) and links.dtype == bool
    return np.atleast_2d(checks.floats("feeding", np.multiply(links, 1) if flags else links))

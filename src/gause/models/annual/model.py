"""One year of annual plants: in densities, in whole seeds, and linearised.

    N_i' = (1 − g_i) s_i N_i + λ_i g_i N_i / (1 + Σ_j α_ij g_j N_j)

The denominator is a species' crowding. Facilitation can take it to zero, where the model diverges.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.linalg import solve_discrete_lyapunov

from gause.compiler.jit import kernel
from gause.core.checks import Floats, Ints
from gause.core.interrupts import checkpoint

MAX_SEEDS = 10**15  # whole numbers that a float holds exactly
_LARGEST_LOG = 300.0  # of a density that has not diverged


class Plants(NamedTuple):
    """α, λ, g and s. Each may have a first axis for draws, which only the properties allow."""

    matrix: Floats
    fecundity: Floats
    germination: Floats
    survival: Floats

    @property
    def dormant(self) -> Floats:
        """The share of seeds that are still in the bank a year later."""
        return (1 - self.germination) * self.survival

    @property
    def lifetime_output(self) -> Floats:
        """R: the seeds that one seed makes in the end, without neighbours."""
        return self.fecundity * self.germination / (1 - self.dormant)

    @property
    def lotka_volterra(self) -> tuple[Floats, Floats]:
        """A and r with the same equilibria: r + A N is R less the crowding."""
        output = self.lifetime_output
        return -self.matrix * self.germination[..., None, :] * (output > 0)[..., None], output - 1

    def crowding(self, density: Floats) -> Floats:
        """The last axis is the species. One that sets no seed is not crowded."""
        return 1 - density @ self.lotka_volterra[0].T

    def factors(self, density: Floats) -> Floats:
        """N′/N, which for an absent species is its growth when rare."""
        with np.errstate(divide="ignore"):
            made = self.fecundity * self.germination / np.maximum(self.crowding(density), 0)
        return self.dormant + made

    def jacobian(self, density: Floats) -> Floats:
        return np.diag(self.factors(density)) - self._losses(density) * self.germination

    def covariance(self, density: Floats, volume: float) -> Floats:
        """Of the residents' counts around a stable equilibrium, from C = J C Jᵀ + Q.

        Q has the variance of survival and of seed set, and that of germination passed on to both.
        """
        g, s, seeds = self.germination, self.survival, density * volume
        among = np.ix_(density > 0, density > 0)
        each = np.divide(self.fecundity, self.crowding(density), out=0.0 * g, where=density > 0)
        passed_on = np.diag(each - s) - self._losses(density)
        noise = passed_on * (seeds * g * (1 - g)) @ passed_on.T
        noise += np.diag(seeds * ((1 - g) * s * (1 - s) + g * each))
        return solve_discrete_lyapunov(self.jacobian(density)[among], noise[among])

    def iterate(self, logs: Floats, years: int) -> Iterator[Floats]:
        """ln N in each of the next years, in blocks. They end early if the densities diverge."""
        for length in self._blocks(years):
            block = np.empty((length, len(logs)))
            done = _iterate(self, logs, block)
            if done:
                yield block[:done]
            if done < length:
                return
            logs = block[-1]

    def sow(
        self, seeds: Ints, years: int, volume: float, rng: np.random.Generator
    ) -> Iterator[tuple[Ints, Floats]]:
        """Likewise in whole seeds, with how many were made or lost in each year."""
        for length in self._blocks(years):
            block, events = np.empty((length, len(seeds)), np.int64), np.zeros(length)
            done = _sow(self, seeds, volume, rng, block, events)
            if done:
                yield block[:done], events[:done]
            if done < length:
                return
            seeds = block[-1]

    def _losses(self, density: Floats) -> Floats:
        """The seeds that the row's species loses to one more plant of the column's."""
        made, crowding = self.fecundity * self.germination * density, self.crowding(density)
        return np.divide(made, crowding**2, out=0.0 * made, where=made > 0)[:, None] * self.matrix

    def _blocks(self, years: int) -> Iterator[int]:
        """Lengths that take a moment at most."""
        most = max(1, min(4096, 10**7 // self.matrix.size))
        for first in range(0, years, most):
            checkpoint()
            yield min(most, years - first)


@kernel
def _iterate(plants: Plants, logs: Floats, block: Floats) -> int:
    """Fill the `block`, and return how many of its years came before any divergence."""
    size = len(logs)
    seedlings = np.empty(size)
    for year in range(len(block)):
        for i in range(size):
            seedlings[i] = plants.germination[i] * np.exp(logs[i])
        for i in range(size):
            g = plants.germination[i]
            factor, made = (1 - g) * plants.survival[i], plants.fecundity[i] * g
            if logs[i] > -np.inf and made > 0:
                crowding = 1.0
                for j in range(size):
                    crowding += plants.matrix[i, j] * seedlings[j]
                factor += made / max(crowding, 0.0)
            block[year, i] = logs[i] + np.log(factor)
            if block[year, i] > _LARGEST_LOG:
                return year
        logs = block[year]
    return len(block)


@kernel
def _sow(
    plants: Plants,
    seeds: Ints,
    volume: float,
    rng: np.random.Generator,
    block: Ints,
    events: Floats,
) -> int:
    """Like `_iterate`. Germination and survival are binomial, and new seeds Poisson."""
    size = len(seeds)
    seedlings = np.empty(size, np.int64)
    for year in range(len(block)):
        for i in range(size):
            seedlings[i] = rng.binomial(seeds[i], plants.germination[i])
        for i in range(size):
            expected = plants.fecundity[i] * seedlings[i]
            if expected > 0:
                neighbours = 0.0
                for j in range(size):
                    neighbours += plants.matrix[i, j] * seedlings[j]
                expected /= max(1 + neighbours / volume, 0.0)
            if expected + seeds[i] > MAX_SEEDS:
                return year
            kept = rng.binomial(seeds[i] - seedlings[i], plants.survival[i])
            made = rng.poisson(expected)
            block[year, i] = kept + made
            events[year] += seeds[i] - kept + made
        seeds = block[year]
    return len(block)

"""The one rate model that the ODE, the exact simulation and the master equation share."""

from collections.abc import Iterable
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats

MAX_SPECIES = 5000


class Community:
    """Named species whose individuals are born and die at Lotka–Volterra rates.

    With n_i individuals of species i,

        birth rate = m_i + n_i (b_i + Σ_j B_ij n_j)
        death rate =       n_i (d_i + Σ_j D_ij n_j)

    Row i of a matrix is the affected species. No coefficient is negative, and a single number
    stands for every species or pair.

    Args:
        species: The names, or how many there are.
        immigration: m, individuals per unit of time.
        birth: b, per individual.
        death: d, per individual.
        benefit: B, per pair of individuals.
        harm: D, per pair of individuals.
        volume: Individuals at density 1. It only converts units: the rates above already hold it.
    """

    def __init__(
        self,
        species: int | Iterable[object],
        *,
        immigration: ArrayLike = 0.0,
        birth: ArrayLike = 0.0,
        death: ArrayLike = 0.0,
        benefit: ArrayLike = 0.0,
        harm: ArrayLike = 0.0,
        volume: float = 1.0,
    ) -> None:
        self.species = species_names(species)
        size = self.size = len(self.species)
        self.immigration = checks.array("immigration", immigration, (size,), least=0)
        self.birth = checks.array("birth", birth, (size,), least=0)
        self.death = checks.array("death", death, (size,), least=0)
        self.benefit = checks.array("benefit", benefit, (size, size), least=0)
        self.harm = checks.array("harm", harm, (size, size), least=0)
        self.volume = checks.number("volume", volume, above=0)

    @classmethod
    def from_glv(
        cls,
        matrix: ArrayLike,
        growth: ArrayLike,
        *,
        volume: float = 1.0,
        immigration: ArrayLike = 0.0,
        species: Iterable[object] | None = None,
    ) -> Self:
        """The community whose densities x = n / volume follow, in a large volume,

            dx_i/dt = immigration_i + x_i (growth_i + Σ_j matrix_ij x_j).

        Positive terms are births and negative ones deaths (Larroya & Galla 2023, eq. 4). Of all
        the ways to split the same equation, this one has the least turnover and the least noise.
        """
        volume = checks.number("volume", volume, above=0)
        matrix = checks.square("matrix", matrix)
        size = len(matrix)
        growth = checks.array("growth", growth, (size,))
        return cls(
            size if species is None else species,
            immigration=volume * checks.array("immigration", immigration, (size,), least=0),
            birth=np.maximum(growth, 0),
            death=np.maximum(-growth, 0),
            benefit=np.maximum(matrix, 0) / volume,
            harm=np.maximum(-matrix, 0) / volume,
            volume=volume,
        )

    @property
    def growth(self) -> Floats:
        """Net growth rate of each species when all are rare."""
        return self.birth - self.death

    @property
    def matrix(self) -> Floats:
        """Net effect of a unit density of the column's species on the growth of the row's."""
        return (self.benefit - self.harm) * self.volume

    def rates(self, counts: ArrayLike) -> tuple[Floats, Floats]:
        """Birth and death rates at `counts`, whose last axis is the species."""
        n = np.asarray(counts, dtype=float)
        births = self.immigration + n * (self.birth + n @ self.benefit.T)
        return births, n * (self.death + n @ self.harm.T)

    def drift(self, density: Floats) -> Floats:
        """dx/dt of the deterministic limit."""
        return self.immigration / self.volume + density * (self.growth + self.matrix @ density)

    def jacobian(self, density: Floats) -> Floats:
        """The derivative of `drift` with respect to the densities."""
        matrix = self.matrix
        return np.diag(self.growth + matrix @ density) + density[:, None] * matrix

    def __repr__(self) -> str:
        return f"<Community of {self.size} species, volume {self.volume:g}>"


def species_names(species: int | Iterable[object]) -> tuple[str, ...]:
    """Names for `species`, refused before any matrix is allocated if there are too many."""
    given = list(species) if isinstance(species, Iterable) else species
    count = len(given) if isinstance(given, list) else given
    checks.whole("the number of species", count, least=1, most=MAX_SPECIES)
    return checks.names("species", given)

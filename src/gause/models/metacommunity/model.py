"""The metacommunity's parameters."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import species_names
from gause.core.errors import InputError

MAX_PATCHES = 5000
_ROUNDING = 1e-9  # of a column's sum


class Metacommunity:
    """Biomass X_ij of species j in patch i, which grows smoothly and disperses in jumps.

    Between jumps (eqs. 3, 8 and 13),

        dX_ij/dt = X_ij [r_j (1 − X_ij/K_ij) A + Σ_k λ_jk X_ik],

    with A = 1, or A = X_ij − a_j for an Allee effect. Each species in each patch s disperses at
    the times of its own Poisson process, and every patch i then gains ε_is X_sj.

    Args:
        connectivity: ε. Rows are destinations and columns sources. The diagonal, from −1 to 0,
            is what leaves. What no patch receives is lost on the way.
        growth: r, for each species or as patches × species.
        capacity: K, for each species or as patches × species.
        dispersal: b, each species' rate of jumps from each patch.
        interaction: λ. Row j is the affected species, and the diagonal is zero.
        allee: a; None for logistic growth.
        noise: σ, for an environmental term σ_j X_ij dW_ij in Itô's sense. The paper has none.
        species: The names, or how many there are, if the other arguments do not show it.
        patches: Their names.
        conservative: Whether to refuse a `connectivity` that creates biomass.
    """

    def __init__(
        self,
        connectivity: ArrayLike,
        *,
        growth: ArrayLike,
        capacity: ArrayLike,
        dispersal: ArrayLike,
        interaction: ArrayLike = 0.0,
        allee: ArrayLike | None = None,
        noise: ArrayLike = 0.0,
        species: int | Iterable[object] | None = None,
        patches: Iterable[object] | None = None,
        conservative: bool = True,
    ) -> None:
        self.connectivity = checks.square("connectivity", connectivity)
        count = checks.whole("the number of patches", len(self.connectivity), most=MAX_PATCHES)
        self.patches = checks.names("patch", count if patches is None else patches)
        if len(self.patches) != count:
            raise InputError(f"there are {len(self.patches)} patch names for {count} patches")
        self._check_connectivity(conservative)
        self.outflow = self.connectivity.T.copy()  # one row for each source

        if species is None:
            given = {
                "growth": growth,
                "dispersal": dispersal,
                "interaction": interaction,
                "capacity": capacity,
            }
            shapes = (checks.floats(name, value).shape for name, value in given.items())
            species = next((shape[-1] for shape in shapes if shape), 1)
        self.species = species_names(species)
        self.shape = count, len(self.species)
        each = self.shape[1:]
        self.growth = checks.array("growth", growth, self.shape if np.ndim(growth) == 2 else each)
        self.capacity = self.per_patch("capacity", capacity, above=0, infinite=True)
        self.dispersal = checks.array("dispersal", dispersal, each, least=0)
        self.allee = None if allee is None else checks.array("allee", allee, each, least=0)
        self.noise = checks.array("noise", noise, each, least=0)
        matrix = checks.array("interaction", interaction, each * 2)
        if np.ndim(interaction) and np.diag(matrix).any():
            raise InputError(
                "interaction must have 0 on its diagonal: capacity limits each species"
            )
        self.interaction = matrix * ~np.eye(len(matrix), dtype=bool)

    def per_patch(self, name: str, value: ArrayLike, **limits: Any) -> Floats:
        """`value` as patches × species, from that, one for each species, or one number."""
        shape = self.shape[1:] if checks.floats(name, value).ndim == 1 else self.shape
        return np.broadcast_to(checks.array(name, value, shape, **limits), self.shape)

    def per_capita(self, biomass: Floats) -> Floats:
        """The growth rate of each species in each patch, between jumps."""
        rarity = 1 if self.allee is None else biomass - self.allee
        return self.growth * (1 - biomass / self.capacity) * rarity + biomass @ self.interaction.T

    def _check_connectivity(self, conservative: bool) -> None:
        matrix, leaving = self.connectivity, np.diag(self.connectivity)
        lowest = (matrix - np.diag(leaving)).min(axis=0)
        for broken, values, complaint in [
            ((leaving < -1) | (leaving > 0), leaving, "has {:g} on the diagonal, outside −1 to 0"),
            (lowest < 0, lowest, "has the negative entry {:g} off the diagonal"),
            (
                conservative & (matrix.sum(axis=0) > _ROUNDING),
                matrix.sum(axis=0),
                "sums to {:g}, which would create biomass",
            ),
        ]:
            for column in np.flatnonzero(broken):
                raise InputError(
                    f"column {column + 1} of connectivity (from {self.patches[column]}) "
                    f"{complaint.format(values[column])}. Columns are sources, rows destinations"
                )

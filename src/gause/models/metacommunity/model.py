"""The metacommunity's parameters."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import species_names
from gause.core.errors import InputError, TooLargeError

MAX_PATCHES, MAX_SPARSE_PATCHES = 5000, 200_000
_FEW_LINKS = 0.03  # of all pairs, below which it pays to step each patch by itself
_MANY_PATCHES = 100
_ROUNDING = 1e-9  # of a column's sum


class Metacommunity:
    """Biomass X_ij of species j in patch i, which grows smoothly and disperses in jumps.

    Between jumps (eqs. 3, 8 and 13),

        dX_ij/dt = X_ij [r_j (1 − X_ij/K_ij) A + Σ_k λ_jk X_ik],

    with A = 1, or A = X_ij − a_j for an Allee effect. Each species in each patch s disperses at
    the times of its own Poisson process, and every patch i then gains ε_is X_sj.

    Args:
        connectivity: ε. Rows are destinations and columns sources. The diagonal, from −1 to 0,
            is what leaves. What no patch receives is lost on the way. More than
            `MAX_PATCHES` patches need a SciPy sparse array.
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
        self._matrix, self.patches = checked_landscape(connectivity, patches, conservative)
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
        self.shape = len(self.patches), len(self.species)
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

    @cached_property
    def connectivity(self) -> Floats:
        """ε as a dense array."""
        if isinstance(self._matrix, np.ndarray):
            return self._matrix
        if self.shape[0] > MAX_PATCHES:
            raise TooLargeError(
                f"only runs with jumps can take {self.shape[0]:,} patches; for the mean field and "
                f"the rest the limit is {MAX_PATCHES:,}"
            )
        return self._matrix.toarray()

    @cached_property
    def outflow(self) -> Floats:
        """The same with one row for each source."""
        return self.connectivity.T.copy()

    @cached_property
    def links(self) -> Any:
        """The same as a SciPy array of compressed sparse columns."""
        from scipy.sparse import csc_array  # slow to import

        return csc_array(self._matrix)

    @cached_property
    def link_count(self) -> int:
        return int((self._matrix != 0).sum())

    @property
    def has_few_links(self) -> bool:
        count = self.shape[0]
        sparse = count >= _MANY_PATCHES and self.link_count < _FEW_LINKS * count**2
        return sparse or count > MAX_PATCHES

    def per_patch(self, name: str, value: ArrayLike, **limits: Any) -> Floats:
        """`value` as patches × species, from that, one for each species, or one number."""
        shape = self.shape[1:] if checks.floats(name, value).ndim == 1 else self.shape
        return np.broadcast_to(checks.array(name, value, shape, **limits), self.shape)

    def per_capita(self, biomass: Floats) -> Floats:
        """The growth rate of each species in each patch, between jumps."""
        rarity = 1 if self.allee is None else biomass - self.allee
        return self.growth * (1 - biomass / self.capacity) * rarity + biomass @ self.interaction.T


def checked_landscape(
    connectivity: ArrayLike, patches: Iterable[object] | None, conservative: bool = True
) -> tuple[Any, tuple[str, ...]]:
    """The arguments of `Metacommunity`: ε as a dense or a sparse array, and the patches' names."""
    if hasattr(connectivity, "tocsc"):
        matrix, most = _checked_sparse(connectivity), MAX_SPARSE_PATCHES
    else:
        matrix, most = checks.square("connectivity", connectivity), MAX_PATCHES
    count = checks.whole("the number of patches", matrix.shape[0], most=most)
    names = checks.names("patch", count if patches is None else patches)
    if len(names) != count:
        raise InputError(f"there are {len(names)} patch names for {count} patches")
    leaving, lowest = matrix.diagonal(), np.zeros(count)
    rows, columns = (matrix < 0).nonzero()
    for row, column in zip(rows[rows != columns], columns[rows != columns], strict=True):
        lowest[column] = min(lowest[column], matrix[row, column])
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
                f"column {column + 1} of connectivity (from {names[column]}) "
                f"{complaint.format(values[column])}. Columns are sources, rows destinations"
            )
    return matrix, names


def _checked_sparse(given: Any) -> Any:
    from scipy.sparse import csc_array  # slow to import

    matrix = csc_array(given, dtype=float, copy=True)
    matrix.sum_duplicates()
    if matrix.shape[0] != matrix.shape[1] or not matrix.shape[0]:
        raise InputError(f"connectivity must be square, not {' × '.join(map(str, matrix.shape))}")
    if not np.isfinite(matrix.data).all():
        raise InputError("connectivity must hold only finite numbers")
    return matrix

"""An uncertain Lotka–Volterra fit: posterior or bootstrap draws of its matrix and growth rates."""

from dataclasses import dataclass

import numpy as np

from gause.core.checks import Floats
from gause.core.community import Community


@dataclass(frozen=True)
class Draws:
    """Equally likely versions of one community. The arguments are those of `Community.from_glv`.

    Attributes:
        matrix: Draws × species × species.
        growth: Draws × species.
        volumes: Of each draw, if that is uncertain. `volume` is then their median.
        environment_sd: Draws × species, if that is uncertain.
    """

    matrix: Floats
    growth: Floats
    volume: float
    immigration: Floats
    species: tuple[str, ...]
    volumes: Floats | None = None
    environment_sd: Floats | None = None

    @classmethod
    def around(cls, mean: Community, matrix: Floats, growth: Floats) -> "Draws":
        """With all else as in `mean`. Either array may lack the first axis, and is then shared."""
        draws = len(matrix) if matrix.ndim == 3 else len(growth)
        return cls(
            np.broadcast_to(matrix, (draws, mean.size, mean.size)),
            np.broadcast_to(growth, (draws, mean.size)),
            mean.volume,
            mean.immigration / mean.volume,
            mean.species,
        )

    def __len__(self) -> int:
        return len(self.matrix)

    @property
    def each_volume(self) -> Floats:
        return np.broadcast_to(self.volume if self.volumes is None else self.volumes, len(self))

    def community(self, draw: int) -> Community:
        return Community.from_glv(
            self.matrix[draw],
            self.growth[draw],
            volume=self.each_volume[draw],
            immigration=self.immigration,
            species=self.species,
        )

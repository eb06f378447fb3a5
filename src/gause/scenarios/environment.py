"""The table `environment`: growth rates that vary from period to period."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from pydantic import BaseModel, ConfigDict

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.engines.forcing.environment import Environment
from gause.scenarios.keys import Values

SD, CORRELATION = "environment.sd", "environment.correlation"
_ROUNDING = 1e-8


class EnvironmentKeys(BaseModel):
    """In each period, a normal deviate is added to each growth rate.

    Attributes:
        sd: The deviates' standard deviation, for each species. It may differ between patches.
        period: How long a deviate lasts.
        correlation: Between species: one number for all pairs, or a matrix.
        memory: The correlation from one period to the next, between −1 and 1. The deviates are a
            stationary AR(1) process.
        synchrony: The correlation between any two patches, from 0 to 1.
    """

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)

    sd: Values
    period: float = 1.0
    correlation: Values = 0.0
    memory: float = 0.0
    synchrony: float = 1.0

    def build(self, sd: Floats, correlation: Floats, shape: tuple[int, ...]) -> Environment:
        """From the values that were read. `shape` is that of the model's state."""
        return Environment(
            checks.array(SD, sd, shape if sd.ndim == 2 else shape[-1:], least=0),
            checks.number("environment.period", self.period, above=0),
            _correlation_matrix(correlation, shape[-1]),
            checks.number("environment.memory", self.memory, above=-1, below=1),
            checks.number("environment.synchrony", self.synchrony, least=0, most=1),
        )


def assign(environment: Any, key: str, value: Any) -> dict[str, Any]:
    """A copy of the table, with a key such as `environment.sd` or `environment.sd.fox` set."""
    table = dict(environment) if isinstance(environment, Mapping) else {}
    _, field, name = [*key.split(".", 2), ""][:3]
    if name:
        if not isinstance(table.get(field), Mapping):
            raise InputError(f"{key}: environment.{field} is no table by name")
        value = {**table[field], name: value}
    return table | {field: value}


def _correlation_matrix(given: Floats, size: int) -> Floats | None:
    """None if the species are independent."""
    matrix = checks.array(CORRELATION, given, (size, size), least=-1, most=1 + _ROUNDING).copy()
    if not given.ndim:
        np.fill_diagonal(matrix, 1)
    if np.abs(np.diag(matrix) - 1).max() > _ROUNDING:
        raise InputError(f"{CORRELATION} is no correlation matrix: its diagonal must be 1")
    for row, column in np.argwhere(np.abs(matrix - matrix.T) > _ROUNDING):
        raise InputError(
            f"{CORRELATION} is no correlation matrix: it is not symmetric, with "
            f"{matrix[row, column]:g} in row {row + 1} and {matrix[column, row]:g} in row "
            f"{column + 1}"
        )
    if not (matrix - np.diag(np.diag(matrix))).any():
        return None
    if (least := np.linalg.eigvalsh(matrix)[0]) < -_ROUNDING:
        if not given.ndim:
            raise InputError(
                f"{CORRELATION} must be at least {-1 / (size - 1):.3g} among {size} species, "
                f"not {given:g}: they cannot all be so opposed to each other"
            )
        raise InputError(
            f"{CORRELATION} is no correlation matrix: it is not positive semidefinite, with the "
            f"eigenvalue {least:.3g}. No deviates can have all these correlations at once"
        )
    return matrix

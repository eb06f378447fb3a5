"""Resource limits on parsing, for a program that reads untrusted files."""

import math
from contextlib import AbstractContextManager
from contextvars import ContextVar
from typing import NamedTuple

from gause.core.errors import TooLargeError
from gause.core.scopes import scoped


class Limits(NamedTuple):
    """Each is checked before the memory is taken. The library's own limits hold as well.

    Attributes:
        species: In one community.
        cells: In one file.
        unpacked_bytes: Of one compressed file.
        draws: Of a fit.
        drawn_values: Draws × species × species.
        fitted_species: In counts that are to be fitted.
        sealed: Whether a scenario is forbidden to read files from the disk.
    """

    species: float = math.inf
    cells: float = math.inf
    unpacked_bytes: float = math.inf
    draws: float = math.inf
    drawn_values: float = math.inf
    sealed: bool = False
    fitted_species: float = math.inf


_limits: ContextVar[Limits | None] = ContextVar("limits", default=None)


def limited_to(limits: Limits) -> AbstractContextManager[None]:
    """Inside this block, files and scenarios are refused if they are beyond `limits`."""
    return scoped(_limits, limits)


def current() -> Limits:
    return _limits.get() or Limits()


def require_species(where: str, species: int) -> None:
    if species > (most := current().species):
        raise TooLargeError(f"{where}: {species:,} species, and the limit here is {most:,}")


def require_draws(where: str, draws: int, species: int) -> None:
    require_species(where, species)
    limits = current()
    if draws > (most := min(limits.draws, limits.drawn_values / max(species, 1) ** 2)):
        raise TooLargeError(
            f"{where}: {draws:,} draws, and for {species:,} species the limit here is {int(most):,}"
        )

"""Numbers with their names, as they were read and before they are put in the model's order."""

from collections.abc import Callable
from dataclasses import dataclass

from gause.core.checks import Floats
from gause.io.options import Options


@dataclass(frozen=True)
class Named:
    """Numbers whose last axis runs over species, or over patches.

    Attributes:
        values: The numbers.
        names: One for each place on that axis. They may merely count, as 1, 2, 3.
        where: The file or key, for messages.
        options: The keys that it was read under.
        automatic: Whether names that count may be a program's row numbers.
        by_hand: Whether it was typed as a table by name, which may have a default.
    """

    values: Floats
    names: list[str] | None
    where: str
    options: Options
    automatic: bool = False
    by_hand: bool = False


@dataclass(frozen=True)
class Matrix(Named):
    """Its last two axes run over the same names: rows are affected, and NaN marks a gap.

    Attributes:
        gap: Says where a missing cell is, from its row and column.
        unordered: Whether the order of its names may be an accident of how the file was sorted.
    """

    gap: Callable[[int, int], str] = "row {}, column {}".format
    unordered: bool = False

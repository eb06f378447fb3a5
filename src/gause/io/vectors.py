"""One number for each species, such as growth rates, from a user's table."""

from typing import NamedTuple

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io.names import is_counting
from gause.io.tables import Table

HEADINGS = {
    "growth": ("growth", "growth rate", "growth rates", "r", "mu", "rate"),
    "capacity": ("capacity", "carrying capacity", "K"),
    "immigration": ("immigration",),
    "initial": ("initial", "density", "abundance"),
}


class Vector(NamedTuple):
    values: Floats
    names: list[str] | None
    where: str


def vector_in(table: Table, key: str, size: int) -> Vector:
    """A column of `size` numbers, headed like `key` if there are several; or a single row."""
    columns = table.number_columns
    if len(table.rows) == 1 and len(columns) > 1 and size > 1:
        titles = [table.heading[k] for k in columns]
        found = Vector(
            table.complete(columns)[0],
            titles if all(titles) and not is_counting(titles) else None,
            table.name,
        )
    elif (column := columns[0] if len(columns) == 1 else table.find(HEADINGS[key])) is not None:
        names = table.labels if table.labels and not is_counting(table.labels) else None
        found = Vector(table.complete([column])[:, 0], names, table.name)
    else:
        raise InputError(
            f"{table.name}: it has {len(columns)} columns of numbers: head the right one {key!r}"
        )
    if found.names is None and len(found.values) != size:
        raise InputError(
            f"{table.name}: it has {len(found.values)} values of {key} for {size} species"
        )
    return found

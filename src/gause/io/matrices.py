"""An interaction matrix from a user's table, wide or long."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gause.core.checks import Floats
from gause.core.community import species_names
from gause.core.errors import InputError
from gause.io.names import is_counting, order_by_name, positions, require_distinct
from gause.io.tables import Table
from gause.io.vectors import HEADINGS, Vector

_AFFECTED = ("affected", "target", "focal", "recipient", "receiver", "to", "row", "i")
_SOURCE = ("source", "from", "competitor", "neighbour", "neighbor", "donor", "actor", "column", "j")
_VALUE = (
    "value",
    "alpha",
    "interaction",
    "coefficient",
    "effect",
    "strength",
    "estimate",
    "weight",
)
# Headings of numbers that are surely no species. Any other might be one whose row is missing.
_ANNOTATIONS = (
    *(name for names in HEADINGS.values() for name in names),
    "id",
    "total",
    "sum",
    "mean",
)


@dataclass(frozen=True)
class Matrix:
    """`values` are laid out as in the file, with NaN where a cell is missing."""

    values: Floats
    names: list[str] | None
    table: Table
    layout: str
    first_gap: str = ""  # where the first missing cell is
    oriented: bool = False  # whether the file itself says that rows are the affected species
    owners: list[str] | None = None  # in a long table, the affected species of each line

    def annotation(self, column: int) -> Vector:
        """A further column of the table, with one value for each species."""
        values = self.table.complete([column])[:, 0]
        if self.owners is None:
            return Vector(values, self.names, self.table.name)
        found: dict[str, float] = {}
        for row, (owner, value) in enumerate(zip(self.owners, values, strict=True)):
            if found.setdefault(owner, value) != value:
                raise InputError(
                    f"{self.table.place(row, column)}: {owner} had {found[owner]:g} before"
                )
        return Vector(np.array(list(found.values())), list(found), self.table.name)


def matrix_in(table: Table, *, ignore: Sequence[str] = (), by_name: bool = True) -> Matrix:
    """Read a wide or long matrix.

    Args:
        table: Where it is.
        ignore: Headings or row names that are not species.
        by_name: Whether to put the columns in the order of the rows by their names.
    """
    table = table.without_rows(ignore)
    long = _long_columns(table)
    return _long(table, *long) if long else _wide(table, ignore, by_name)


def _long_columns(table: Table) -> tuple[int, int, int, bool] | None:
    """The columns of the affected species, source and value, and whether headings say so."""
    affected, source, value = map(table.find, (_AFFECTED, _SOURCE, _VALUE))
    if affected is not None and source is not None:
        numbers = [k for k in table.number_columns if k not in (affected, source)]
        if value is not None or len(numbers) == 1:
            return affected, source, numbers[0] if value is None else value, True
    texts = [
        k for k in table.text_columns if all(table.column(k)) and not is_counting(table.column(k))
    ]
    if len(texts) < 2 or len(table.number_columns) == len(table.rows):
        return None
    if value is None and len(table.number_columns) != 1:
        return None
    first, second = texts[:2]
    if source == first or affected == second:
        first, second = second, first
    return (
        first,
        second,
        table.number_columns[0] if value is None else value,
        {affected, source} != {None},
    )


def _long(table: Table, affected: int, source: int, value: int, oriented: bool) -> Matrix:
    for column in (affected, source):
        if "" in table.column(column):
            raise InputError(
                f"{table.place(table.column(column).index(''), column)}: the name is missing"
            )
    names = list(dict.fromkeys(table.column(affected) + table.column(source)))
    index = {name: k for k, name in enumerate(species_names(names))}
    seen: dict[tuple[str, str], int] = {}
    values = np.full((len(names), len(names)), np.nan)
    for row, line, number in zip(
        table.rows, table.lines, table.numbers([value])[:, 0], strict=True
    ):
        pair = row[affected], row[source]
        if pair in seen:
            raise InputError(
                f"{table.name}: line {line}: duplicate of the pair {pair} on line {seen[pair]}"
            )
        seen[pair], values[index[pair[0]], index[pair[1]]] = line, number
    gaps = np.argwhere(np.isnan(values))
    gap = f"the pair ({names[gaps[0, 0]]}, {names[gaps[0, 1]]})" if len(gaps) else ""
    layout = f"a long table, with its column {table.heading[affected] or affected + 1} as rows"
    return Matrix(values, names, table, layout, gap, oriented, table.column(affected))


def _wide(table: Table, ignore: Sequence[str], by_name: bool) -> Matrix:
    labels, size = table.labels, len(table.rows)
    require_distinct(labels or (), f"{table.name}, rows")
    heading = table.footing if labels and set(labels) <= set(table.footing) else table.heading
    columns = _species_columns(table, heading, labels, ignore)
    titles = [heading[k] for k in columns]
    require_distinct([title for title in titles if title], f"{table.name}, columns")
    if len(columns) != size:
        spare = [
            t
            for t, k in zip(titles, positions(titles, labels or ()), strict=True)
            if t and k is None
        ]
        spare += [
            t
            for t, k in zip(labels or (), positions(labels or (), titles), strict=True)
            if k is None
        ]
        advice = (
            f'. If {spare[-1]!r} is not a species, set ignore = ["{spare[-1]}"]'
            if spare and (labels or len(columns) > size)
            else ""
        )
        raise InputError(
            f"{table.name}: the matrix is not square: it has {size} rows (lines {table.lines[0]} "
            "to "
            f"{table.lines[-1]}) and {len(columns)} columns of numbers{advice}"
        )

    row_names = labels if labels and not is_counting(labels) else None
    column_names = titles if all(titles) and not is_counting(titles) else None
    if (
        labels
        and all(titles)
        and by_name
        and (bool(row_names and column_names) or set(labels) == set(titles))
    ):
        columns = [
            columns[k] for k in order_by_name(labels, titles, f"{table.name}, columns against rows")
        ]
    values, names = table.numbers(columns), row_names or column_names
    gaps = np.argwhere(np.isnan(values))
    gap = (
        table.place(gaps[0, 0], columns[gaps[0, 1]]).removeprefix(f"{table.name}: ")
        if len(gaps)
        else ""
    )
    gap += f" (row {names[gaps[0, 0]]!r})" if names and gap else ""
    return Matrix(values, names, table, f"a {size} × {size} matrix", gap)


def _species_columns(
    table: Table, heading: list[str], labels: list[str] | None, ignore: Sequence[str]
) -> list[int]:
    """The columns of the matrix: those of numbers, less any annotation beside them."""
    first_text = next((k for k in table.text_columns if table.column(k) == labels), None)
    named = {k for k in positions(labels or (), heading) if k is not None and k != first_text}
    columns = sorted(
        k for k in {*table.number_columns, *named} if heading[k] not in ignore or k in named
    )
    if len(columns) <= len(table.rows):
        return columns
    notes = {
        k for name in (*ignore, *_ANNOTATIONS) if (k := table.find([name])) is not None
    } - named
    # Once an annotation has ended the matrix, what follows is no part of it either.
    end = min((k for k in notes if k > min(set(columns) - notes, default=0)), default=len(heading))
    return [k for k in columns if k in named or (k < end and k not in notes)]

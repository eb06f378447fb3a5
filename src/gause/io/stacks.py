"""Posterior or bootstrap draws of a matrix or a vector, in the layouts that samplers write."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io import headings, limits
from gause.io.cells import Sheet
from gause.io.choices import AmbiguousError, column_choices, sheet_choices
from gause.io.framing import framings
from gause.io.names import is_whole, listed, order_by_name, positions
from gause.io.options import Options
from gause.io.tables import Table
from gause.io.values import Named

# A[1,2] as R writes it, A.1.2 as Stan does, and A.1.2. as R mangles the first.
_INDEXED = re.compile(r"([^\W\d].*?)(?:\[(\d+(?:, ?\d+)?)\]|\.(\d+(?:\.\d+)?)\.?)")
_HEADING_ROWS = 5
_RATES = headings.VECTORS["growth"]


@dataclass(frozen=True)
class Stack:
    """Draws along the first axis.

    Attributes:
        values: Draws × species, or draws × species × species.
        where: The file or key, for messages.
        names: The species', if it has any.
        labels: What each draw is called, if they have names.
        oriented: Whether the rows of a matrix are known to be the affected species.
    """

    values: Floats
    where: str
    names: list[str] | None = None
    labels: list[str] | None = None
    oriented: bool = False


def array_stack(arrays: Mapping[str, np.ndarray], key: str, axes: int, where: str) -> Stack | None:
    """The one array of numbers with so many axes. In an archive, growth rates go by their name."""
    fitting = [
        title
        for title, array in arrays.items()
        if array.ndim == axes and array.dtype.kind in "fiu" and array.size > max(array.shape)
    ]
    terms = headings.VECTORS.get(key, (key, "a", "alpha"))
    called = [title for title in fitting if headings.stem(title.rpartition(".")[2]) in terms]
    numbers = [array for array in arrays.values() if array.dtype.kind in "fiu"]
    if called or (axes == 2 and len(numbers) > 1):
        fitting = called
    if not fitting:
        return None
    if len(fitting) > 1:
        raise AmbiguousError(
            f'{where}: several arrays hold draws ({listed(fitting)}): set sheet = "NAME"',
            sheet_choices(fitting),
            key,
        )
    values = arrays[fitting[0]].astype(float)
    texts = [a for a in arrays.values() if a.dtype.kind in "US" and a.shape == values.shape[-1:]]
    return Stack(values, where, texts[0].astype(str).tolist() if len(texts) == 1 else None)


def headed_table(sheet: Sheet, options: Options, is_sign: Callable[[str], object]) -> Table | None:
    """The sheet's table, if some heading `is_sign` of draws. Most sheets are spared the framing."""
    top = range(min(_HEADING_ROWS, len(sheet.kinds)))
    if not any(is_sign(word) for row in top for word in sheet.row(row)):
        return None
    tables = [table for table in framings(sheet, options) if any(map(is_sign, table.heading))]
    return tables[0].selected() if tables else None


def wide_stack(sheet: Sheet, options: Options, key: str, word: str | None) -> Stack | None:
    """One row a draw, under headings such as A[1,2] or r.1. `word` is the parameter's name."""
    if (table := headed_table(sheet, options, _INDEXED.fullmatch)) is None:
        return None
    axes, wanted = (2 if key == "matrix" else 1), word or options.columns.get(key)
    parameters: dict[str, dict[tuple[int, ...], int]] = {}
    for column, heading in enumerate(table.heading):
        if found := _INDEXED.fullmatch(heading):
            index = tuple(map(int, re.findall(r"\d+", found[2] or found[3])))
            if len(index) == axes:
                parameters.setdefault(found[1], {})[index] = column
    if wanted is not None:
        (place,) = positions([str(wanted)], list(parameters))
        parameters = {} if place is None else dict([list(parameters.items())[place]])
    elif _holds_species(table, parameters, axes):
        return None
    called = [name for name in parameters if headings.stem(name) in headings.VECTORS.get(key, ())]
    names = called or list(parameters)
    if not names:
        return None
    if len(names) > 1:
        raise AmbiguousError(
            f"{table.name}: several parameters could be {key} ({listed(names)}): choose one with "
            f'columns = {{ {key} = "{names[0]}" }}',
            column_choices(key, names),
        )
    return Stack(_gathered(table, names[0], parameters[names[0]], axes), table.name)


def _holds_species(table: Table, parameters: Mapping[str, Mapping], axes: int) -> bool:
    """Whether headings such as sp.1 or fit.2 are only names, in a table without draws."""
    indexed = max(map(len, parameters.values()), default=0)
    named_rows = table.labels is not None and not all(map(is_whole, table.labels))
    if not set(table.labels or ()).isdisjoint(table.heading):
        return True
    if axes == 1:
        plain = [heading for heading in table.heading if not _INDEXED.fullmatch(heading)]
        has_rates = any(headings.stem(each) in _RATES for each in plain)
        return named_rows or has_rates or len(table) == 1 or indexed < 2
    sampled = any("[" in each or each == "lp__" or _is_one_indexed(each) for each in table.heading)
    square = len(table) in (indexed, len(table.number_columns))
    return (named_rows or square) and not sampled


def _is_one_indexed(heading: str) -> bool:
    found = _INDEXED.fullmatch(heading)
    return found is not None and (found[2] or found[3]).isdecimal()


def _gathered(table: Table, name: str, columns: Mapping[tuple[int, ...], int], axes: int) -> Floats:
    first, last = min(1, *map(min, columns)), max(map(max, columns))
    shape, chosen = (last - first + 1,) * axes, []
    for place in product(range(min(shape[0], len(columns) + 1)), repeat=axes):
        index = tuple(k + first for k in place)
        if index not in columns:
            raise InputError(f"{table.name}: the draws of {name} have no column for {list(index)}")
        chosen.append(columns[index])
    return table.complete(chosen).reshape(len(table), *shape)


def long_stack(sheet: Sheet, options: Options, read: Callable[[Table], Named]) -> Stack | None:
    """A table with a column `draw`, whose rows for each draw are `read` as a table of their own."""
    wanted = options.columns.get("draw", "draw")
    table = headed_table(
        sheet, options, lambda word: headings.stem(word) == headings.stem(str(wanted))
    )
    if table is None or (column := table.find(str(wanted))) is None:
        return None
    rows: dict[str, list[int]] = {}
    for row, name in enumerate(table.column(column)):
        rows.setdefault(name, []).append(row)
    if len(rows) < 2:
        return None
    if "" in rows:
        raise InputError(f"{table.place(rows[''][0], column)}: the draw is missing")

    kept = [k for k in range(len(table.columns)) if k != column]
    texts = [k for k in table.text_columns if k != column]
    label = table.label if table.label != column else next(iter(texts), None)
    rest = replace(
        table,
        columns=table.columns[kept],
        heading=[table.heading[k] for k in kept],
        footing=[table.footing[k] for k in kept],
        label=None if label is None else kept.index(label),
        indices=tuple(kept.index(k) for k in table.indices if k != column),
        overhang=(),
        parent=None,
    )
    draws = []
    for places in rows.values():
        draws.append(read(replace(rest, rows=rest.rows[places])))
        limits.require_draws(table.name, len(rows), len(draws[-1].values))
    aligned = [
        _aligned(draw, draws[0], f"{table.name}, draw {name}")
        for name, draw in zip(rows, draws, strict=True)
    ]
    return Stack(np.array(aligned), table.name, draws[0].names, list(rows), oriented=True)


def _aligned(draw: Named, first: Named, where: str) -> Floats:
    if draw.names and first.names and draw.names != first.names:
        order = order_by_name(first.names, draw.names, where)
        return draw.values[np.ix_(*[order] * draw.values.ndim)]
    if draw.values.shape != first.values.shape:
        raise InputError(f"{where}: it has {len(draw.values)} species, not {len(first.values)}")
    return draw.values

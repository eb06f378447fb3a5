"""One number for each species, such as growth rates, from a user's table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gause.core.errors import InputError
from gause.io import headings
from gause.io.cells import Kind
from gause.io.choices import AmbiguousError, column_choices
from gause.io.flat import flat_vector
from gause.io.headings import error_columns, stem
from gause.io.long import interactions, named_pairs
from gause.io.names import are_distinct, listed, simplified
from gause.io.reading import Known, Reading
from gause.io.roles import Pair, lists_pairs, pair_columns, value_column
from gause.io.tables import Table
from gause.io.values import Named


def vector_in(
    table: Table, key: str, known: Known, word: str | None = None
) -> Iterator[Reading[Named]]:
    """A column of a table, a row of it, or the rows of one kind in a list of parameters.

    Args:
        table: Where it is.
        key: What it is for. Among several columns or rows, one must be called like this.
        known: What the other keys say.
        word: What the column or row is called, if the user has said.
    """
    pair = _pair(table, known)
    if not (pair and lists_pairs(table, known)) and (flat := flat_vector(table, key, known, word)):
        yield flat
        return
    if word is None:
        table.require_headings()
        if key in table.options.columns:
            word = str(table.options.columns[key])
    terms = headings.VECTORS.get(key, ()) if word is None else (simplified(word),)
    column = _headed_column(table, key, terms, word)
    if column is None and (kind := _kind_column(table, terms)) is not None:
        yield _rows_of_kind(table, kind, terms, pair, key)
        return
    estimates = headings.VECTORS[key.removesuffix("_se")] if key.endswith("_se") else ()
    if estimates and (kind := _kind_column(table, estimates)) is not None:
        yield _rows_of_kind(table, kind, estimates, pair, key, column)
        return
    table = table.selected()
    if column is not None and pair is not None:
        yield _beside_pairs(table, pair, column)
        return
    readings = [*_columns(table, word, column), *_rows(table, terms, word, known)]
    if not readings:
        raise _undecided(table, key, word)
    yield from readings


def _pair(table: Table, known: Known) -> Pair | None:
    """The columns of a long matrix, if the values are kept in one."""
    try:
        pair = pair_columns(table, known)
    except InputError:  # the key columns is about another file
        return None
    if pair is None or pair.oriented:
        return pair
    affected, source = table.column(pair.affected), table.column(pair.source)
    return None if are_distinct(affected) or set(affected).isdisjoint(source) else pair


def _headed_column(table: Table, key: str, terms: Sequence[str], word: str | None) -> int | None:
    if word is not None:
        numbered = isinstance(table.options.columns.get(key), int)
        return table.assigned(key) if numbered else table.find(word)
    free = [k for k in range(len(table.columns)) if k != table.label]
    found = []
    if key.endswith("_se") and "value" not in table.options.columns:
        found = _errors_of(table, key.removesuffix("_se"))
    found = found or table.find_any(terms, free)
    if not found:
        estimates = [k for k in table.number_columns if not headings.is_aside(table.heading[k])]
        found = [k for k in estimates if headings.mentions(table.heading[k], terms[:3])]
    found = [k for k in found if k not in table.ignored] or found
    if len(found) > 1:
        found = [k for k in found if table.heading[k] in (*terms, "K")] or found
    if len(found) > 1:
        raise _undecided(table, key, None)
    return found[0] if found else None


def _errors_of(table: Table, key: str) -> list[int]:
    """The columns of standard errors: those that mention the key, if any do."""
    errors = [k for k in error_columns(table.heading) if k in table.number_columns]
    errors = [k for k in errors if k not in table.ignored]
    own = [k for k in errors if headings.mentions(table.heading[k], headings.VECTORS[key])]
    return own or errors


def _kind_column(table: Table, terms: Sequence[str]) -> int | None:
    """A column that says which parameter each row holds, beside another with the species."""
    for column in table.text_columns:
        cells, heading = table.column(column), table.heading[column]
        others = {*table.text_columns, *table.indices} - {column}
        named = any(table.heading[k] for k in others) or not are_distinct(cells)
        if named and any(headings.marks_parameter(cell, heading, terms) for cell in set(cells)):
            return column
    return None


def _rows_of_kind(
    table: Table,
    kind: int,
    terms: Sequence[str],
    pair: Pair | None,
    key: str,
    value: int | None = None,
) -> Reading[Named]:
    kinds = list(map(stem, table.column(kind)))
    term = next(term for term in terms if term in kinds)
    table = table.keep([each == term for each in kinds]).selected(sparing=kind)
    if pair is None:
        naming = [k for k in (table.label, *table.text_columns, *table.indices) if k is not None]
    else:
        naming = [pair.affected, pair.source]
    complete = [k for k in naming if k != kind and np.all(table.kinds[:, k] > Kind.MISSING)]
    if not complete:
        raise InputError(f"{table.place(0, kind)}: no column names the species of these rows")
    label = max(complete, key=lambda k: are_distinct(table.column(k)))
    if value is None:
        value = value_column(table, [kind, *naming, *map(table.find, table.filtered)], key)
    return _column(replace(table, label=label), value)


def _beside_pairs(table: Table, pair: Pair, column: int) -> Reading[Named]:
    """A further column of a long matrix, which gives the affected species' value once or more."""
    table = interactions(table, pair)
    side = 1 if table.options.affected == "columns" else 0
    owners = [each[side] for each in named_pairs(table, pair)]
    names = list(dict.fromkeys(owners))

    def take() -> Named:
        found: dict[str, float] = {}
        for row, value in enumerate(table.numbers([column])[:, 0]):
            owner = owners[row]
            if not np.isnan(value) and found.setdefault(owner, value) != value:
                raise InputError(f"{table.place(row, column)}: {owner} had {found[owner]:g} before")
        for name in names:
            if name not in found:
                raise table.missing_value(owners.index(name), column, name)
        return Named(np.array([found[name] for name in names]), names, table.name, table.options)

    return Reading(table, len(names), names, column, take)


def _columns(table: Table, word: str | None, column: int | None) -> Iterator[Reading[Named]]:
    if column is None and word is None:
        column = _only_column(table)
    if column is None or column == table.label:
        return
    # Dropping a first value as a heading needs more than a wish for one value fewer.
    if table.header_guessed and (table.label is None or table.heading[column] != "0"):
        return
    yield _column(table.without_rows(table.options.ignore), column)


def _only_column(table: Table) -> int | None:
    if (column := table.find(str(table.options.columns.get("value", "")))) is not None:
        return column
    columns = [k for k in table.number_columns if table.heading[k] not in table.filtered]
    if len(columns) > 1:
        columns = [k for k in columns if k not in table.ignored]
    if len(columns) > 1 and len(table) > 1:
        columns = [k for k in columns if not headings.is_aside(table.heading[k])]
        columns = [] if any(headings.is_parameter(table.heading[k]) for k in columns) else columns
    return columns[0] if len(columns) == 1 else None


def _column(table: Table, column: int) -> Reading[Named]:
    names = table.labels
    if names:
        table.require_unique(names, "name", [column])
    automatic = table.label is not None and not table.heading[table.label]

    def take() -> Named:
        return Named(table.complete([column])[:, 0], names, table.name, table.options, automatic)

    return Reading(table, len(table), names, ("column", column), take)


def _rows(
    table: Table, terms: Sequence[str], word: str | None, known: Known
) -> Iterator[Reading[Named]]:
    """The row that is called like the key, or else the only one."""
    called = [stem(label) in terms for label in table.labels or ()]
    if sum(called) == 1 and known.share(table.labels) < 1:
        table = table.keep(called)
    elif len(table) > 1 or word is not None:
        return
    columns = [k for k in table.number_columns if k not in table.ignored]
    columns = [k for k in columns if table.heading[k] not in table.filtered]
    # A word in place of a number does not make its species' column one of remarks.
    between = range(min(columns, default=0), max(columns, default=0))
    worded = {k for k in table.text_columns if k in between and k != table.label}
    worded |= {k for k in table.text_columns if known.share([table.heading[k]]) and not any(called)}
    columns = sorted({*columns, *worded})
    titles = [table.heading[k] for k in columns]
    if not columns or (len(columns) == 1 and table.header_guessed and not known.share(titles)):
        return
    names = titles if all(titles) else None

    def take() -> Named:
        return Named(table.complete(columns)[0], names, table.name, table.options, automatic=True)

    # One number is a column too, and that reading comes first unless the heading is a known name.
    cells = ("column", columns[0]) if len(columns) == 1 else ("row", *columns)
    strained = any(map(headings.is_parameter, titles)) and known.share(titles) < 1
    yield Reading(table, len(columns), names, cells, take, strained)


def _undecided(table: Table, key: str, word: str | None) -> AmbiguousError:
    columns = [table.heading[k] or k + 1 for k in table.number_columns]
    role = key if key in headings.VECTORS else "value"
    return AmbiguousError(_no_column(table, key, word), column_choices(role, columns))


def _no_column(table: Table, key: str, word: str | None) -> str:
    titles = [table.heading[k] for k in table.number_columns if table.heading[k]]
    if word is not None:
        return f"{table.name}: it has no column or row {word!r}: its headings are {listed(titles)}"
    message = f"{table.name}: it has {len(table.number_columns)} columns of numbers"
    if key not in headings.VECTORS:
        return f'{message}: choose one with {{ file = "…", columns = {{ value = "…" }} }}'
    if titles:
        return f'{message} ({listed(titles)}): choose one with columns = {{ {key} = "…" }}'
    return f"{message}: head the right one {key!r}"

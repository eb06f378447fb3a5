"""A matrix that is laid out as a grid."""

import re
from collections.abc import Sequence
from itertools import permutations

from gause.io import headings, limits
from gause.io.cells import Kind
from gause.io.choices import AmbiguousError, Choice, match_choices
from gause.io.names import (
    by_number,
    is_counting,
    is_whole,
    order_by_name,
    positions,
    require_distinct,
    shared,
)
from gause.io.reading import Reading
from gause.io.tables import Table
from gause.io.values import Matrix

_MOST_OFFERED = 4  # columns, among the choices of an error
_NO_SOURCES = (
    ". So it may be a list of pairs, but no column names the source of each effect. Add one, or "
    'name it: columns = { affected = "…", source = "…", value = "…" }'
)


def wide_reading(table: Table, annotations: Sequence[str]) -> Reading[Matrix]:
    table = table.selected()
    rates = [label for label in table.labels or () if _holds_rates(table, label, annotations)]
    table = table.without_rows(
        [*table.options.ignore, *_annotating_rows(table, annotations), *rates]
    )
    labels, size = table.labels, len(table)
    heading = table.footing if labels and set(labels) <= set(table.footing) else table.heading
    columns = _species_columns(table, heading, annotations)
    titles = [heading[k] for k in columns]
    if labels:
        table.require_unique(
            labels, "name", columns, _NO_SOURCES if len(columns) < len(set(labels)) else ""
        )
    require_distinct([title for title in titles if title], f"{table.name}, columns")
    if len(columns) != size:
        raise _not_square(table, titles, annotations)

    headed = titles if all(titles) else None
    offered = [names for names in (labels, headed) if names]
    names = min(offered, key=is_counting, default=None)
    if labels and shared(labels, titles) == size and table.options.match != "position":
        names = labels  # in whose order the columns are put
    affected, warnings = _orientation(table, rates)

    def take() -> Matrix:
        limits.require_species(table.name, size)
        ordered = [columns[k] for k in _column_order(table, titles)]
        values = table.numbers(ordered)

        def gap(row: int, column: int) -> str:
            if affected == "columns":
                row, column = column, row
            place = table.cell(row, ordered[column])
            return f"{place} (row {names[row]!r})" if names else place

        values = values.T if affected == "columns" else values
        unordered = by_number(names or ()) not in (None, names) and all(map(is_whole, names or ()))
        return Matrix(values, names, table.name, table.options, True, gap=gap, unordered=unordered)

    both_named = len(offered) == 2 and not any(map(is_counting, offered))
    unrelated = both_named and not table.header_guessed and not shared(*offered)
    note = f"Read {table.name} as a {size} × {size} matrix; {affected} are the affected species."
    return Reading(table, size, names, tuple(columns), take, unrelated, [note], warnings)


def _annotating_rows(table: Table, annotations: Sequence[str]) -> list[str]:
    """A row such as `growth` that another key has claimed, and that no column matches."""
    return [word for word in annotations if table.find(word) is None]


def _holds_rates(table: Table, label: str, annotations: Sequence[str]) -> bool:
    """Whether a row is headed like growth rates, and is no species'."""
    claimed = headings.is_intercept(label) or positions([label], annotations) != [None]
    spare = len(table) > len(table.number_columns) and any(table.heading)
    is_growth = headings.stem(label) in headings.VECTORS["growth"]
    return is_growth and (claimed or spare) and table.find(label) is None


def _species_columns(table: Table, heading: list[str], annotations: Sequence[str]) -> list[int]:
    """The columns of the matrix: those of numbers, less any annotation beside them."""
    others = ["" if k == table.label else title for k, title in enumerate(heading)]
    named = {k for k in positions(table.labels or (), others) if k is not None}
    claimed = table.ignored | {table.find(word) for word in annotations}
    claimed |= {table.find(word) for word in table.filtered}
    columns = sorted({*table.number_columns} - claimed | named)
    if len(columns) <= len(table):
        return columns
    # Any other heading might be that of a species whose row is missing.
    notes = {k for k, title in enumerate(table.heading) if k in claimed or _is_annotation(title)}
    notes -= named
    # Once an annotation has ended the matrix, what follows is no part of it either.
    start = min(set(columns) - notes, default=0)
    end = min((k for k in notes if k > start), default=len(heading))
    kept = [k for k in columns if k in named or (k < end and k not in notes)]
    readable = [k for k in kept if k in named or Kind.NUMBER in table.kinds[:, k]]
    before_any_end = [k for k in columns if k not in notes]
    return next(
        (each for each in (kept, readable, before_any_end) if len(each) == len(table)), kept
    )


def _is_annotation(title: str) -> bool:
    usual = ("id", "mean", *headings.SUMMARIES, *headings.REMARKS)
    return headings.is_parameter(title) or headings.stem(title) in usual


def _column_order(table: Table, titles: list[str]) -> Sequence[int]:
    """The columns in the order of the rows."""
    labels, match = table.labels, table.options.match
    as_they_are = range(len(titles))
    if not labels or not any(titles) or match == "position":
        return as_they_are
    where = f"{table.name}, columns against rows"
    found = positions(labels, titles)
    if not all(titles):
        if all(k in (None, place) for place, k in enumerate(found)):
            return as_they_are
    elif is_counting(labels) or is_counting(titles):
        if None in found:
            return as_they_are
        if found != list(as_they_are) and match is None and _may_only_count(table, titles):
            raise AmbiguousError(
                f"{where}: the numbers may be names in another order, or only count: set "
                'match = "name" or match = "position"',
                match_choices(),
            )
    return order_by_name(labels, titles, where)


def _may_only_count(table: Table, titles: list[str]) -> bool:
    """R numbers rows that have no names, under a blank corner, and calls such columns X1, X2."""
    if is_counting(titles):
        return not titles[0].isdecimal()
    return not table.heading[table.label or 0]


def _orientation(table: Table, rates: Sequence[str]) -> tuple[str, list[str]]:
    """Whose growth an entry changes: by the key, a corner such as "from/to", or a row of `rates`.

    A regression's intercept stands beside its slopes. Other growth rates may be anywhere.
    """
    if table.options.affected or table.label is None:
        return table.options.affected or "rows", []
    corner = table.heading[table.label]
    of_rows, *of_columns = re.split(r"[\\/|]|->|→", corner, maxsplit=1)
    of_rows = re.sub(r"\(.*", "", of_rows)  # a remark, as in "Genera (sorted by size)"
    if headings.mentions(of_rows, headings.AFFECTED):
        return "rows", []
    if any(map(headings.is_intercept, rates)):
        return "columns", []
    if not headings.mentions(of_rows, headings.SOURCE):
        return "rows", [
            f"{table.name}: its growth rates are in the row {label!r}, as if each column were one "
            "species' equation, but the rows were taken as the affected species. "
            'Set affected = "columns" or affected = "rows"'
            for label in rates[:1]
        ]
    if of_columns and headings.mentions(of_columns[0], headings.AFFECTED):
        return "columns", []
    return "rows", [
        f"{table.name}: its rows are headed {corner!r}, but were taken as the affected species. "
        'Set affected = "columns" if they are the sources, or else affected = "rows"'
    ]


def _not_square(table: Table, titles: list[str], annotations: Sequence[str]) -> AmbiguousError:
    labels, choices = table.labels or [], []
    spare = [t for t, k in zip(titles, positions(titles, labels), strict=True) if t and k is None]
    if any(titles) and len(labels) > len(titles):
        spare = [n for n, k in zip(labels, positions(labels, titles), strict=True) if k is None]
    message = (
        f"{table.name}: the matrix is not square: it has {len(table)} rows (lines "
        f"{table.lines[0]} to {table.lines[-1]}) and {len(titles)} columns of numbers"
    )
    if spare and (labels or len(titles) > len(table)):
        message += f'. If {spare[-1]!r} is not a species, set ignore = ["{spare[-1]}"]'
        for name in spare[-_MOST_OFFERED:]:
            if _annotating_rows(table, annotations):  # a heading that was asked for is not there
                choices.append(Choice(f"“{name}” holds the growth rates", {"growth": name}))
            choices.append(Choice(f"Leave out “{name}”", {"ignore": [name]}))
    if len(table) > len(table.columns) >= 3 and len(table) > len(titles) + 1:
        message += (
            ". If it is a list of pairs, name its columns: "
            'columns = { affected = "…", source = "…", value = "…" }'
        )
        choices = _pair_choices(table)
    return AmbiguousError(message, choices)


def _pair_choices(table: Table) -> list[Choice]:
    """Each two columns that may hold the names in a list of pairs."""
    naming = table.text_columns if len(table.text_columns) > 1 else range(len(table.columns))
    return [
        Choice(
            f"Column {table.title(affected)} is affected by column {table.title(source)}",
            {"columns": {"affected": affected + 1, "source": source + 1}},
        )
        for affected, source in permutations(naming[:_MOST_OFFERED], 2)
    ]

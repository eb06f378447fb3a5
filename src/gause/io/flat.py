"""A fit's summary: one line for each parameter, or one column, with its estimate and error."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io import headings
from gause.io.headings import error_columns, stem
from gause.io.names import positions
from gause.io.parameters import Parameter, choose, parameters_in
from gause.io.reading import Known, Reading
from gause.io.roles import value_column
from gause.io.tables import Table
from gause.io.values import Matrix, Named

_ESTIMATES = ("estimate", "mean", "value", "median", "50", "est", "coef", "mle", "mode")


class _Summary(NamedTuple):
    """`labels` are those of the rows if they stand in a `column`, and else the headings."""

    table: Table
    labels: list[str]
    found: list[Parameter]
    column: int | None


def flat_matrix(table: Table, key: str, known: Known) -> Reading[Matrix] | None:
    if (found := _found(table, key, known, None, axes=2)) is None:
        return None
    summary, parameter = found
    names, places = parameter.layout(table.name)
    source, numbers = _statistic(summary, key, None)
    swapped = table.options.affected == "columns"
    if swapped and parameter.oriented:
        raise InputError(
            f"{table.name}: its intercepts already say who is affected: remove the key affected"
        )

    def take() -> Matrix:
        def gap(row: int, column: int) -> str:
            index = [names[row], names[column]][:: -1 if swapped else 1]
            return f"{parameter.name}[{', '.join(index)}]"

        values = np.full(places.shape, np.nan)
        values[places >= 0] = numbers(places[places >= 0].tolist())
        values = values.T if swapped else values
        return Matrix(values, names, table.name, table.options, parameter.numbered, gap=gap)

    note = f"Read {key} from {table.name} as its parameter {parameter.name}, in {source}."
    doubts = [] if table.options.affected else parameter.doubts(table.name, summary.labels)
    return Reading(summary.table, len(names), names, source, take, False, [note], doubts)


def flat_vector(table: Table, key: str, known: Known, word: str | None) -> Reading[Named] | None:
    if (found := _found(table, key, known, word, axes=1)) is None:
        return None
    summary, parameter = found
    names, places = parameter.layout(table.name)
    source, numbers = _statistic(summary, key, word)

    def take() -> Named:
        values = numbers(places.tolist()) if places.min() >= 0 else np.where(places < 0, np.nan, 0)
        for k in np.flatnonzero(np.isnan(values)):
            raise InputError(f"{table.name}: {parameter.name}[{names[k]}] is missing")
        return Named(values, names, table.name, table.options, parameter.numbered)

    note = f"Read {key} from {table.name} as its parameter {parameter.name}, in {source}."
    return Reading(summary.table, len(names), names, source, take, False, [note])


def has_parameter(table: Table, word: str) -> bool:
    summary = _summary(table, Known())
    return summary is not None and _wanted(summary, "", word) is not None


def is_summary_by_columns(table: Table) -> bool:
    """Whether its rows are one estimate or several statistics, rather than draws."""
    return len(table) == 1 or any(stem(label) in _ESTIMATES for label in table.labels or ())


def _found(
    table: Table, key: str, known: Known, word: str | None, axes: int
) -> tuple[_Summary, Parameter] | None:
    """Standard errors are those of the parameter that has the estimates."""
    if (summary := _summary(table, known)) is None:
        return None
    owner = key.removesuffix("_se")
    parameter = choose(summary.found, owner, axes, _wanted(summary, owner, word), table.name)
    return None if parameter is None else (summary, parameter)


def _summary(table: Table, known: Known) -> _Summary | None:
    """Names such as sp11 and sp12 may be species', so the rest of the table must agree."""
    if table.header_guessed:
        return None
    for column in table.text_columns:
        if found := _telling(table.column(column), known):
            table = table.selected()
            labels = table.column(column)
            found = parameters_in(labels)
            bordered = set(labels) <= set(table.heading)
            if table.find_any(_ESTIMATES, table.number_columns) or not (
                bordered or len(table.number_columns) == len(table) > 3
            ):
                table.require_unique(labels, "parameter", table.number_columns)
                return _Summary(table, labels, found, column)
            if bordered and {each.axes for each in found} == {1, 2}:
                raise InputError(
                    f"{table.name}: its rows and columns are a fit's parameters, such as "
                    f"{labels[-1]!r}, so it holds covariances. Give the table of the estimates"
                )
    if (found := _telling(table.heading, known)) and is_summary_by_columns(table.selected()):
        return _Summary(table.selected(), table.heading, found, None)
    return None


def _telling(labels: Sequence[str], known: Known) -> list[Parameter]:
    """The parameters, if one of them is a matrix or has its indices in brackets."""
    distinct = list(dict.fromkeys(labels))
    if known.share(distinct) > 0.5:
        return []
    found = parameters_in(labels)
    bracketed = any(
        each.marked and labels[min(each.entries.values())].endswith("]")
        for each in found
        if each.numbered or headings.is_parameter(each.name)
    )
    return found if bracketed or any(each.axes == 2 for each in found) else []


def _wanted(summary: _Summary, key: str, word: str | None) -> str | None:
    """The parameter that the user has named. Their word may be a heading instead."""
    names = [each.name for each in summary.found]
    for each in (word, summary.table.options.columns.get(key)):
        if each is not None and positions([str(each)], names) != [None]:
            return str(each)
    return None


def _statistic(
    summary: _Summary, key: str, word: str | None
) -> tuple[str, Callable[[list[int]], Floats]]:
    """Which column or row holds the key's numbers, and a function that parses some of them."""
    table, errors = summary.table, key.endswith("_se")
    if summary.column is None:
        labels = table.labels or [""]
        rows = error_columns(labels) if errors else _estimates(labels)
        if not rows and len(table) > 1:
            raise InputError(f"{table.name}: no row holds standard errors: head it 'se' or 'sd'")
        one = table.keep(np.arange(len(table)) == (rows or [0])[0])
        return f"line {one.lines[0]}", lambda places: one.numbers(places)[0]

    said = [str(each) for each in (word, table.options.columns.get(key)) if each is not None]
    columns = [k for each in said if (k := table.find(each)) in table.number_columns]
    if not columns and not errors and "value" not in table.options.columns:
        columns = [k for k in _estimates(table.heading) if k in table.number_columns]
        columns = [k for k in columns if k not in table.ignored] or columns
    column = columns[0] if columns else value_column(table, [summary.column], key)

    def numbers(places: list[int]) -> Floats:
        chosen = np.isin(np.arange(len(table)), places)
        return table.keep(chosen).numbers([column])[np.cumsum(chosen)[places] - 1, 0]

    return f"the column {table.title(column)}", numbers


def _estimates(titles: Sequence[str]) -> list[int]:
    """The usual headings of an estimate, the surest first."""
    stems = list(map(stem, titles))
    return [stems.index(term) for term in _ESTIMATES if term in stems]

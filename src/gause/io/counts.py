"""Counts over time, in any layout, as one long table."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io.cells import Kind, Sheet
from gause.io.choices import AmbiguousError, Choice, sheet_choices
from gause.io.clock import Clock, are_dates, labelled_times, read_dates
from gause.io.count_columns import BY_SHEET, Columns, count_columns, is_time
from gause.io.header_layouts import framings
from gause.io.headings import is_name_heading
from gause.io.names import likeness, listed, require_distinct
from gause.io.numbers import parse_numbers, shown_mark
from gause.io.options import Options
from gause.io.tables import Table

ONE_SERIES = "the series"
_BELOW = re.compile(r"(?:<=?|≤)\s*([\d.,]+(?:[eE][-+]?\d+)?)")


class Counts(NamedTuple):
    """What a file holds.

    Attributes:
        rows: One for each count, with its `series`, `time`, `species`, `count`, `limit`, `total`,
            `row` and `place`. A count such as "<10" is 0, with that limit. What is missing is NaN.
        origin: The date of time 0, if the times were dates.
        headings: Those of the counts' columns.
    """

    rows: pd.DataFrame
    origin: datetime | None
    headings: list[str]
    notes: list[str]
    warnings: list[str]


def read_counts(sheets: list[Sheet], options: Options, date_format: str | None) -> Counts:
    """Sheets without counts are passed over. Several with counts must be declared as series."""
    found: dict[str, Counts] = {}
    failures = []
    for sheet in sheets:
        try:
            table, columns = _framed(sheet, options)
        except InputError as error:
            failures.append(error)
        else:
            found.setdefault(sheet.title, _counts(table, columns, date_format))
    if not found:
        raise next((each for each in failures if isinstance(each, AmbiguousError)), failures[0])
    if len(found) > 1 and options.columns.get("series") != BY_SHEET:
        raise AmbiguousError(
            f"{sheets[0].name.rpartition(', sheet ')[0]}: several sheets hold counts "
            f'({listed(list(found))}): choose one with sheet = "NAME", or make each a series with '
            f'columns = {{ series = "{BY_SHEET}" }}',
            [
                Choice("Each sheet is a series", {"columns": {"series": BY_SHEET}}),
                *sheet_choices(found),
            ],
        )
    counts = _joined(found) if len(found) > 1 else next(iter(found.values()))
    if passed := [each.title for each in sheets if each.title and each.title not in found]:
        counts.notes.append(f"Found no counts in the sheets {listed(passed)}.")
    return counts


def _framed(sheet: Sheet, options: Options) -> tuple[Table, Columns]:
    """The first view of the sheet that has counts. Samples may also run from left to right."""
    failures = []
    for table in _tables(sheet, options):
        try:
            table.require_headings()
            return table, count_columns(table)
        except InputError as error:
            failures.append(error)
    if failures:
        raise failures[0]
    raise InputError(f"{sheet.name}: it needs a heading, which names the time and the species")


def _tables(sheet: Sheet, options: Options) -> Iterator[Table]:
    if not sheet.kinds.size:
        raise InputError(f"{sheet.name}: it holds no numbers")
    side = sheet.words(np.arange(len(sheet.kinds)), int(sheet.filled.any(axis=0).argmax()))
    timed = [row for row, cell in enumerate(side) if is_time(cell)]
    if sheet.headed is None and any(_times_run_across(sheet, row) for row in timed):
        sheet = _transposed(sheet)
    tables = [replace(each, label=None) for each in framings(sheet, options) if any(each.heading)]
    yield from (each.selected() for each in tables)


def _times_run_across(sheet: Sheet, row: int) -> bool:
    """And are not the numbers of strains, above columns of counts through time."""
    cells, first = list(filter(None, sheet.row(row)))[1:], int(sheet.filled[row].argmax())
    below = sheet.words(np.arange(row + 1, len(sheet.kinds)), first)
    names_below = np.any(sheet.kinds[row + 1 :, first] == Kind.TEXT) and not are_dates(below)
    timed = are_dates(cells) or sheet.numeric[row].sum() == len(cells)
    times_below = labelled_times(below) is not None and _names_a_time(below[0])
    return bool(names_below and timed and len(cells) > 1 and not times_below)


def _names_a_time(label: str) -> bool:
    """Such as "day 3" or "12h", but not "sp01"."""
    word = "".join(filter(str.isalpha, label))
    return is_time(word) or word.lower() in ("d", "h", "w", "min")


def _transposed(sheet: Sheet) -> Sheet:
    height, width = sheet.kinds.shape
    texts = sheet.written(np.arange(height), np.arange(width)[:, None])
    rows = pa.ListArray.from_arrays(np.arange(width + 1, dtype=np.int32) * height, texts)
    name, typed = f"{sheet.name}, with its columns as lines", np.array(sheet.typed.T)
    facts = {"delimiter": sheet.delimiter, "title": sheet.title}
    return Sheet.of_texts(name, rows, range(1, width + 1), typed, **facts)


def _counts(table: Table, columns: Columns, date_format: str | None) -> Counts:
    headings = [table.heading[each.counts] for each in columns.sources]
    clock = _clock(table, columns.time, headings, date_format)
    totals = np.nan if columns.total is None else table.numbers([columns.total])[:, 0]
    if columns.sources[0].names is None:
        require_distinct(headings, table.name)
    parts = []
    for number, (source, names) in enumerate(columns.sources):
        values, limits = _values(table, source)
        part = {
            "row": np.arange(len(table)),
            "time": clock.times[number] if columns.time is None else clock.times,
            "species": headings[number] if names is None else _names(table, names, values),
            "count": values,
            "limit": limits,
            "total": totals,
            "place": [table.cell(row, source) for row in range(len(table))],
        }
        parts.append(pd.DataFrame(part))
    rows = pd.concat(parts, ignore_index=True)
    ignored = {likeness(str(each)) for each in table.options.ignore}
    rows = rows[(rows.species != "") & ~rows.species.map(likeness).isin(ignored)]
    _require_one_spelling(table, list(rows.species.unique()))
    keys = _series_keys(table, columns, rows)
    rows = rows.assign(series=_series_names(table, keys)[rows.row])
    _require_single_counts(table, rows)
    notes = list(columns.notes)
    if keys:
        notes.append(f"Series are told apart by {listed([table.heading[k] for k in keys])}.")
    return Counts(rows, clock.origin, headings, notes, list(columns.warnings))


def _clock(table: Table, column: int | None, headings: list[str], date_format: str | None) -> Clock:
    cells = headings if column is None else table.column(column)
    if column is not None:
        for row in np.flatnonzero(table.kinds[:, column] <= Kind.MISSING).tolist():
            raise InputError(f"{table.place(row, column)}: the time is missing")
    if date_format or are_dates(cells):
        return read_dates(cells, date_format, table.name)
    if (column is None or column in table.text_columns) and (
        times := labelled_times(cells)
    ) is not None:
        return Clock(times)
    assert column is not None
    return Clock(table.complete([column])[:, 0])


def _values(table: Table, column: int) -> tuple[Floats, Floats]:
    """The counts, and the limit of any that is written as in "<10"."""
    values, limits = np.zeros(len(table)), np.full(len(table), np.nan)
    faults = np.flatnonzero(table.kinds[:, column] == Kind.FAULT)
    bounds = {
        row: found[1] for row in faults if (found := _BELOW.fullmatch(table.column(column)[row]))
    }
    plain = ~np.isin(np.arange(len(table)), list(bounds))
    if plain.any():
        values[plain] = table.keep(plain).numbers([column])[:, 0]
    if bounds:
        texts = pa.array(bounds.values())
        mark = table.options.decimal or shown_mark(texts) or ",."[table.sheet.delimiter != ";"]
        limits[~plain] = parse_numbers(texts, mark)
        for row in np.flatnonzero(~plain & ~(limits > 0)).tolist():
            raise InputError(f"{table.place(row, column)}: a detection limit must be above zero")
    return values, limits


def _names(table: Table, column: int, values: Floats) -> list[str]:
    names = table.column(column)
    for row in np.flatnonzero((table.kinds[:, column] == Kind.BLANK) & (values > 0)).tolist():
        raise InputError(f"{table.place(row, column)}: the count has no species")
    return names


def _require_one_spelling(table: Table, names: list[str]) -> None:
    """A slip of the shift key would split a species in two. But Ara+ and Ara- are two."""
    seen: dict[str, str] = {}
    for name in names:
        plain = " ".join(unicodedata.normalize("NFKC", name).casefold().rstrip(".,;").split())
        if (other := seen.setdefault(plain, name)) != name:
            raise InputError(
                f"{table.name}: {other!r} and {name!r} differ only in case, spaces, a final stop "
                "or how a letter is encoded: write one species alike everywhere, or give two more "
                "distinct names"
            )


def _series_keys(table: Table, columns: Columns, rows: pd.DataFrame) -> list[int]:
    """The columns that are headed so, and any other that is needed to part equal times."""

    def repeats(keys: list[int]) -> int:
        own = rows.assign(series=_series_names(table, keys)[rows.row])
        return int(own.duplicated(["series", "time", "species"]).sum())

    def groups(keys: list[int]) -> int:
        return len(set(_series_names(table, keys)))

    samples = np.inf if columns.time is None else rows.row.nunique()
    keys = [k for k in columns.series if groups([k]) > 1 and not _names_samples(table, k, rows)]
    for k in columns.others:
        if k in table.text_columns and groups([k]) < samples and groups([*keys, k]) > groups(keys):
            if repeats([*keys, k]) == repeats(keys):
                heading = table.heading[k]
                raise AmbiguousError(
                    f"{table.name}: the column {table.title(k)} may tell series apart: if so, set "
                    f'columns = {{ series = "{heading}" }}, and if not, ignore = ["{heading}"]',
                    [
                        Choice(f"“{heading}” names the series", {"columns": {"series": heading}}),
                        Choice(f"Leave out “{heading}”", {"ignore": [heading]}),
                    ],
                )
            keys.append(k)
    for k in keys:  # one column that says it all makes the shortest names
        if groups([k]) == groups(keys):
            return [k]
    return keys


def _names_samples(table: Table, column: int, rows: pd.DataFrame) -> bool:
    """Whether each of its values has only one time, as the number of a sample has."""
    own = _series_names(table, [column])[rows.row]
    return bool(rows.time.groupby(own).nunique().max() == 1) and is_name_heading(
        table.heading[column]
    )


def _series_names(table: Table, keys: list[int]) -> np.ndarray:
    """A blank continues the cell above, as in a merged cell."""
    parts = []
    for k in keys:
        cells = pd.Series(table.column(k)).replace("", None).ffill().fillna("")
        prefix = "" if k in table.text_columns else f"{table.heading[k]} "
        parts.append(prefix + cells)
    names = [", ".join(each) for each in zip(*parts, strict=True)]
    return np.array(names or [ONE_SERIES] * len(table), object)


def _require_single_counts(table: Table, rows: pd.DataFrame) -> None:
    key = ["series", "time", "species"]
    for second in rows[rows.duplicated(key)].head(1).itertuples():
        first = rows[(rows[key] == rows.loc[second.Index, key]).all(axis=1)].iloc[0]
        raise InputError(
            f"{table.name}: {second.species} is counted twice at one time, at {first.place} and "
            f"at {second.place}. If those are different series, name their column, as in "
            'columns = { series = "flask" }. If they count one sample twice, give their mean'
        )


def _joined(found: dict[str, Counts]) -> Counts:
    """Each sheet as a series."""
    origins = [each.origin for each in found.values() if each.origin]
    if len(origins) not in (0, len(found)):
        raise InputError(
            "some sheets have dates, and others numbers: give all the same kind of time"
        )
    origin, parts = min(origins, default=None), []
    for title, each in found.items():
        shift = (each.origin - origin).total_seconds() / 86_400 if each.origin and origin else 0
        place = f"sheet {title}, " + each.rows.place
        parts.append(each.rows.assign(series=title, time=each.rows.time + shift, place=place))
        parts[-1]["row"] = len(parts)

    def merged(field: str) -> list[str]:
        return list(dict.fromkeys(text for each in found.values() for text in getattr(each, field)))

    rows = pd.concat(parts, ignore_index=True)
    return Counts(rows, origin, merged("headings"), merged("notes"), merged("warnings"))

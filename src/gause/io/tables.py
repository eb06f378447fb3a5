"""Finding the table within a sheet: its heading, its names and its numbers."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gause.checks import Floats
from gause.errors import InputError
from gause.io.cells import Sheet, is_missing, looks_numeric, plain_signs
from gause.io.names import is_counting, simplified

_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}


@dataclass(frozen=True)
class Table:
    """The block of rows that hold numbers, without any title above or notes below.

    Attributes:
        name: The file, for messages.
        heading: The row above the block; blank cells if there is none.
        footing: The row below it, where some workbooks put the names of the columns.
        rows: The block.
        lines: The number of each row in the file.
        numbered: Whether the heading was one cell short, as R writes it above row names.
        decimal: The decimal mark.
    """

    name: str
    heading: list[str]
    footing: list[str]
    rows: list[list[str]]
    lines: list[int]
    numbered: bool
    decimal: str

    @classmethod
    def of(cls, sheet: Sheet, decimal: str | None = None) -> "Table":
        first, end = _block(sheet)
        above = first - 2 if first > 1 and _are_units(sheet.rows[first - 1]) else first - 1
        if end - first > 1 and simplified(sheet.rows[end - 1][0]) in ("total", "totals", "sum"):
            end -= 1
        rows, width = sheet.rows[first:end], max(map(len, sheet.rows[first:end]))
        heading, footing = (sheet.rows[k] if 0 <= k < len(sheet.rows) else [] for k in (above, end))
        if (
            width > 1
            and sum(map(bool, heading)) == 1
            and heading[0]
            and not (width == 2 and sheet.delimiter == " ")
        ):
            heading = []  # a title
        labelled = all(row[0] and not looks_numeric(row[0]) for row in rows) or is_counting(
            [row[0] for row in rows]
        )
        numbered = (
            labelled
            and len(heading) == width - 1 > 0
            and all(heading)
            and all(row[-1] for row in rows)
        )
        grid = [[""] * numbered + heading, footing, *rows]
        grid = [row + [""] * (max(width, len(grid[0])) - len(row)) for row in grid]
        used = [k for k in range(len(grid[0])) if grid[0][k] or any(row[k] for row in grid[2:])]
        heading, footing, *rows = ([row[k] for k in used] for row in grid)
        lines = sheet.lines[first:end]
        return cls(
            sheet.name,
            heading,
            footing,
            rows,
            lines,
            numbered,
            decimal or _decimal_mark(sheet, rows, lines),
        )

    def without_rows(self, names: Sequence[str]) -> "Table":
        kept = [
            k
            for k, label in enumerate(self.labels or [None] * len(self.rows))
            if label not in names
        ]
        if not kept:
            raise InputError(f"{self.name}: no row is left")
        return replace(self, rows=[self.rows[k] for k in kept], lines=[self.lines[k] for k in kept])

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]

    def find(self, headings: Iterable[str]) -> int | None:
        """The column with the first of `headings` that is there."""
        present = [simplified(re.sub(r"\s*[(\[].*", "", heading)) for heading in self.heading]
        for wanted in headings:
            for found in (self.heading, present):
                if (
                    key := wanted if found is self.heading else simplified(wanted)
                ) and key in found:
                    return found.index(key)
        return None

    @cached_property
    def text_columns(self) -> list[int]:
        """The columns of names or remarks, and a first one that only numbers the rows."""
        found = []
        for index in range(len(self.heading)):
            filled = [cell for cell in self.column(index) if not is_missing(cell)]
            if 2 * sum(map(looks_numeric, filled)) < len(filled) or not any(self.column(index)):
                found.append(index)
        first, others = self.column(0), self.heading[1:]
        unheaded = not self.heading[0] and any(others) and all(cell.isdecimal() for cell in first)
        if 0 not in found and (self.numbered or unheaded or set(first) == set(others)):
            found.insert(0, 0)
        return found

    @property
    def number_columns(self) -> list[int]:
        return [index for index in range(len(self.heading)) if index not in self.text_columns]

    @cached_property
    def labels(self) -> list[str] | None:
        """The rows' names: the first column of text that is not a mere count, or else the count."""
        columns = [self.column(index) for index in self.text_columns if all(self.column(index))]
        return next(
            (each for each in columns if not is_counting(each)), columns[0] if columns else None
        )

    def numbers(self, columns: Sequence[int]) -> Floats:
        """The cells of `columns`, with NaN for missing ones."""
        values = np.empty((len(self.rows), len(columns)))
        for i, row in enumerate(self.rows):
            for j, column in enumerate(columns):
                if (value := _number(row[column], self.decimal)) is None:
                    raise InputError(
                        f"{self.place(i, column)}: {row[column]!r} is not a finite number"
                    )
                values[i, j] = value
        return values

    def complete(self, columns: Sequence[int]) -> Floats:
        """`numbers`, where none may be missing."""
        values = self.numbers(columns)
        for row, column in np.argwhere(np.isnan(values)):
            raise InputError(f"{self.place(row, columns[column])}: the value is missing")
        return values

    def place(self, row: int, column: int) -> str:
        heading = repr(self.heading[column]) if self.heading[column] else column + 1
        return f"{self.name}: line {self.lines[row]}, column {heading}"


def _block(sheet: Sheet) -> tuple[int, int]:
    """The first row of data, and the one after the last."""
    rows = sheet.rows
    counts = [
        sum(looks_numeric(cell) or (bool(cell) and is_missing(cell)) for cell in row)
        for row in rows
    ]
    counts = [0 if _are_units(row) else count for count, row in zip(counts, rows, strict=True)]
    if not any(counts):
        raise InputError(f"{sheet.name}: it holds no numbers")
    shapes = Counter((count, len(row)) for count, row in zip(counts, rows, strict=True) if count)
    usual, length = max(shapes, key=lambda shape: (shapes[shape], shape))
    # A title or note may hold a number too, but then has another length than the data.
    data = [
        k
        for k, count in enumerate(counts)
        if count and (len(rows[k]) == length or (count >= usual > 1))
    ]
    first, end = data[0], data[-1] + 1
    top, below = rows[first], [row[0] for row in rows[first + 1 : end]]
    headed = (
        first > 0 and sum(map(bool, rows[first - 1])) > 1 and len(rows[first - 1]) >= length - 1
    )
    numbers_as_names = (
        set(below) in (set(top), set(top[1:]))
        or (not top[0] and is_counting(top[1:]))
        or (is_counting(top) and len(below) == len(top) and (len(top) > 1 or top == ["0"]))
    )
    return first + (bool(below) and not headed and numbers_as_names), end


def _are_units(row: list[str]) -> bool:
    return all(re.fullmatch(r"-?|[(\[].*[)\]]|\S*/(?![Aa]$)\S+|units?|%", cell) for cell in row)


def _decimal_mark(sheet: Sheet, rows: list[list[str]], lines: list[int]) -> str:
    """The decimal mark that the cells show. One such as 1,234 could have either."""
    unsure = None
    for line, row in zip(lines, rows, strict=True):
        for cell in row:
            if "," in cell and looks_numeric(cell):
                if "." in cell:
                    return max(".,", key=cell.rfind)
                if not _GROUPED[","].fullmatch(plain_signs(cell)):
                    return ","
                unsure = unsure or (line, cell)
    if unsure is None or any("." in cell and looks_numeric(cell) for row in rows for cell in row):
        return "."
    if sheet.delimiter == ";":
        return ","
    raise InputError(
        f"{sheet.name}: line {unsure[0]}: the comma in {unsure[1]!r} may mark decimals or "
        'thousands: set decimal = "," or decimal = "."'
    )


def _number(cell: str, decimal: str) -> float | None:
    if not looks_numeric(cell):
        return np.nan if is_missing(cell) else None
    grouping = "," if decimal == "." else "."
    whole, mark, rest = plain_signs(cell).lower().replace("d", "e").partition(decimal)
    if _GROUPED[grouping].fullmatch(whole):
        whole = whole.replace(grouping, "")
    try:
        value = float(whole + "." * len(mark) + rest)
    except ValueError:
        return None
    return value if np.isfinite(value) and grouping not in whole else None

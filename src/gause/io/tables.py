"""A user's table: its heading, its names and its numbers."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io.block import find_block
from gause.io.cells import Sheet, is_missing, looks_numeric
from gause.io.names import is_counting, simplified
from gause.io.numbers import decimal_mark, parse_number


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
        block = find_block(sheet)
        grid = [block.heading, block.footing, *block.rows]
        width = max(map(len, [block.heading, *block.rows]))
        grid = [row + [""] * (width - len(row)) for row in grid]
        used = [k for k in range(width) if grid[0][k] or any(row[k] for row in grid[2:])]
        heading, footing, *rows = ([row[k] for k in used] for row in grid)
        decimal = decimal or decimal_mark(sheet, rows, block.lines)
        return cls(sheet.name, heading, footing, rows, block.lines, block.numbered, decimal)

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
                if (value := parse_number(row[column], self.decimal)) is None:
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

"""Finding the data within a sheet, between any title above and notes below."""

import re
from collections import Counter
from typing import NamedTuple

from gause.core.errors import InputError
from gause.io.cells import Sheet, is_missing, looks_numeric
from gause.io.names import is_counting, simplified

_UNIT = re.compile(r"-?|[(\[].*[)\]]|\S*/(?![Aa]$)\S+|units?|%")
_TOTALS = ("total", "totals", "sum")


class Block(NamedTuple):
    """See `gause.io.tables.Table`. The rows may still differ in length."""

    heading: list[str]
    footing: list[str]
    rows: list[list[str]]
    lines: list[int]
    numbered: bool


def find_block(sheet: Sheet) -> Block:
    first, end = _extent(sheet)
    if _names_are_numbers(sheet.rows, first, end):
        first += 1
    if end - first > 1 and simplified(sheet.rows[end - 1][0]) in _TOTALS:
        end -= 1
    rows, heading = sheet.rows[first:end], _heading(sheet, first)
    starts = [row[0] for row in rows]
    labelled = is_counting(starts) or all(cell and not looks_numeric(cell) for cell in starts)
    one_short = 0 < len(heading) == max(map(len, rows)) - 1 and all(heading)
    numbered = labelled and one_short and all(row[-1] for row in rows)
    footing = sheet.rows[end] if end < len(sheet.rows) else []
    return Block([""] * numbered + heading, footing, rows, sheet.lines[first:end], numbered)


def _extent(sheet: Sheet) -> tuple[int, int]:
    """The first row of data, and the one after the last."""
    rows, counts = sheet.rows, list(map(_values, sheet.rows))
    shapes = Counter((count, len(row)) for count, row in zip(counts, rows, strict=True) if count)
    if not shapes:
        raise InputError(f"{sheet.name}: it holds no numbers")
    usual, length = max(shapes, key=lambda shape: (shapes[shape], shape))
    # A title or note may hold a number too, but then has another length than the data.
    data = [k for k, n in enumerate(counts) if n and (len(rows[k]) == length or n >= usual > 1)]
    first, end = data[0], data[-1] + 1

    # A row that was cut short belongs to the data, so that its gap is reported, not passed over.
    def cut_short(k: int) -> bool:
        return 0 < k < len(rows) and counts[k] > 0 and len(rows[k]) > 1 and sheet.delimiter != " "

    while cut_short(end):
        end += 1
    return first - (cut_short(first - 1) and len(rows[first - 2]) == length), end


def _values(row: list[str]) -> int:
    """How many cells are numbers, or marks for missing ones."""
    if _are_units(row):
        return 0
    return sum(looks_numeric(cell) or (bool(cell) and is_missing(cell)) for cell in row)


def _are_units(row: list[str]) -> bool:
    return all(map(_UNIT.fullmatch, row))


def _names_are_numbers(rows: list[list[str]], first: int, end: int) -> bool:
    """Whether the first row of numbers is really the heading, such as pandas' 0, 1, 2."""
    top, below = rows[first], [row[0] for row in rows[first + 1 : end]]
    above = rows[first - 1] if first else []
    if not below or (sum(map(bool, above)) > 1 and len(above) >= len(top) - 1):
        return False
    return (
        set(below) in (set(top), set(top[1:]))
        or (not top[0] and is_counting(top[1:]))
        or (is_counting(top) and len(below) == len(top) and top != ["1"])
    )


def _heading(sheet: Sheet, first: int) -> list[str]:
    """The row above the data and any row of units, unless it is a title."""
    above = first - 2 if first > 1 and _are_units(sheet.rows[first - 1]) else first - 1
    if above < 0:
        return []
    row, width = sheet.rows[above], len(sheet.rows[first])
    # R heads a vector with one word, above two columns.
    single = width == 1 or (width == 2 and sheet.delimiter == " ")
    return [] if row[0] and not any(row[1:]) and not single else row

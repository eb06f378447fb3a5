"""Finding the data within a sheet, between any title above and notes below."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from gause.core.checks import Ints
from gause.core.errors import InputError
from gause.io.cells import Flags, Kind, Sheet
from gause.io.headings import REMARKS, SUMMARIES, is_familiar, mentions, stem
from gause.io.names import shared

_UNIT = re.compile(
    r"-?|[(\[].*[)\]]|[^\s#]*/(?![Aa]$)\S+|units?|%|per .+|k?m|met(er|re)s|deg(rees)?|°[NESW]?"
)
_AXES = ("lat", "latitude", "x", "utmx", "easting")
_PREAMBLE = 20  # the most rows of titles and settings that are looked for above a heading


class Block(NamedTuple):
    """Rows of a sheet: those with the data, the heading above them and the row below."""

    rows: Ints
    above: int | None
    below: int | None


def find_block(sheet: Sheet) -> Block:
    above: int | None
    if sheet.headed is None:
        first, end = _extent(sheet)
        above, first = _heading(sheet, first, end)
        if above is not None and _heads_patches(sheet, above, first, end):
            first, end = _with_unplaced(sheet, above, first, end)
    else:
        above = 0 if sheet.headed else None
        first, end = int(sheet.headed), len(sheet.kinds)
    if first >= end:
        raise InputError(f"{sheet.name}: it holds no numbers")
    below = end if end < len(sheet.kinds) else None
    if end - first > 1 and _is_total(sheet, end - 1):
        end -= 1
    return Block(np.arange(first, end), above, below)


def _extent(sheet: Sheet) -> tuple[int, int]:
    """The first row of data, and the one after the last."""
    counts = (sheet.numeric | (sheet.kinds == Kind.MISSING)).sum(axis=1)
    for row in np.flatnonzero(counts[:_PREAMBLE]).tolist():
        if not sheet.numeric[row].any() and _are_units(sheet, row):
            counts[row] = 0
    lengths, filled = sheet.lengths, sheet.filled.sum(axis=1)
    shapes = Counter(zip(counts[counts > 0].tolist(), lengths[counts > 0].tolist(), strict=True))
    if not shapes:
        raise InputError(f"{sheet.name}: it holds no numbers{_nearest_to_a_number(sheet)}")
    usual, length = max(shapes, key=lambda shape: (shapes[shape], shape))
    # A title or note may hold a number too, but then has another length than the data.
    data = np.flatnonzero((counts > 0) & ((lengths == length) | (counts >= max(usual, 2))))
    first, end = int(data[0]), int(data[-1]) + 1

    # Settings such as "seed, 1" may stand above a heading that is wider than they are.
    for row in range(first + 1, min(end - 1, first + _PREAMBLE)):
        if not counts[row] and filled[row] > filled[first:row].max():
            first = int(data[data > row][0])
            break

    # A damaged row belongs to the data, so that its fault is reported, not passed over.
    def damaged(row: int) -> bool:
        cut_short = counts[row] > 0 and lengths[row] > 1 and sheet.delimiter != " "
        return bool(cut_short) and not _is_note(sheet.row(row))

    while end < len(counts) and (damaged(end) or _has_words_for_numbers(sheet, first, end)):
        end += 1
    top = first
    while top and damaged(top - 1):
        top -= 1
    if top and top < first - 1 and not counts[top - 1] and filled[top - 1] >= filled[first]:
        first = top  # under a full heading, rows are short only by their empty cells
    elif first and counts[first - 1]:
        under_a_heading = first > 1 and filled[first - 2] >= filled[first] - 1 > 0
        if (under_a_heading and damaged(first - 1)) or _heads(sheet, first - 1, first, end):
            first -= 1
    return first, end


def _nearest_to_a_number(sheet: Sheet) -> str:
    """The first cell with a decimal fraction, or else the last with a digit."""
    cells = [
        (sheet.lines[row], cell)
        for row in range(min(len(sheet.kinds), _PREAMBLE))
        for cell in sheet.row(row)
    ]
    fractions = [each for each in cells if re.search(r"\d[.,]\d", each[1])]
    found = fractions[:1] or [each for each in cells if re.search(r"\d", each[1])][-1:]
    return "".join(
        f": line {line} has {cell[:60]!r}, which is not a plain number" for line, cell in found
    )


def _heads_patches(sheet: Sheet, above: int, first: int, end: int) -> bool:
    """Whether a heading has a coordinate, which is not just a species that is called x."""
    placing = any(mentions(cell, _AXES) for cell in sheet.row(above))
    return placing and not _heads(sheet, above, first, end)


def _with_unplaced(sheet: Sheet, above: int, first: int, end: int) -> tuple[int, int]:
    """The extent with any patches at either end that have a name and nothing but blanks."""

    def unplaced(row: int) -> bool:
        whole_line = sheet.delimiter is None or sheet.lengths[row] == sheet.lengths[above]
        adjoins = sheet.lines[row] == sheet.lines[row - 1] + 1
        named = sheet.filled[row, 0] and not _is_note(sheet.row(row)) and not _are_units(sheet, row)
        return bool(whole_line and adjoins and named and not sheet.numeric[row].any())

    while first - 1 > above and unplaced(first - 1):
        first -= 1
    while end < len(sheet.kinds) and unplaced(end):
        end += 1
    return first, end


def _heads(sheet: Sheet, row: int, first: int, end: int) -> bool:
    """Whether a row holds the names that start the rows below it."""
    names = sheet.words(np.arange(first, end), int(sheet.filled[first].argmax()))
    return 2 * shared(names, sheet.row(row)) > len(names)


def _has_words_for_numbers(sheet: Sheet, first: int, row: int) -> bool:
    """Whether a row without numbers continues the data, rather than being a note below it."""
    cells = sheet.row(row)
    start = int(sheet.filled[first].argmax())
    if sheet.filled[row].sum() < 2 or not cells[start] or _heads(sheet, row, first, row):
        return _repeats_a_pair(sheet, row, first, row)
    if _repeats_a_pair(sheet, row, first, row) or (first and cells[start] in sheet.row(first - 1)):
        return True
    adjoins = sheet.lines[row] == sheet.lines[row - 1] + 1
    aligned = np.array_equal(sheet.filled[row], sheet.filled[row - 1])
    return adjoins and aligned and not _is_note(cells)


def _repeats_a_pair(sheet: Sheet, row: int, first: int, end: int) -> bool:
    """Whether two of a row's cells recur in the text of the data, as a long table's names do."""
    texts = _text_columns(sheet, first, end)
    if texts.sum() < 2:
        return False
    rows, columns = np.arange(first, end)[:, None], np.flatnonzero(texts)
    names = set(sheet.written(rows, columns).unique().to_pylist())
    return sum(cell in names for cell in sheet.words(row, columns)) >= 2


def _text_columns(sheet: Sheet, first: int, end: int) -> Flags:
    return np.all(sheet.kinds[first:end] == Kind.TEXT, axis=0)


def _is_note(cells: list[str]) -> bool:
    opening = next(filter(None, cells))
    wordy = any(len(cell.split()) > 3 for cell in cells) or len(opening.split()) > 2
    return wordy or ":" in opening or stem(opening) in (*REMARKS, "source", "unit", "units")


def _heading(sheet: Sheet, first: int, end: int) -> tuple[int | None, int]:
    """The row that heads the data, if any, and where the data then start."""

    def says_something(row: int) -> bool:
        return _heads(sheet, row, first, end) or any(map(is_familiar, sheet.row(row)))

    def is_full(row: int) -> bool:
        return bool(sheet.filled[row].sum() >= max(2, width - 1))

    width = sheet.filled[first:end].any(axis=0).sum()
    while first and _repeats_a_pair(sheet, first - 1, first, end):
        first -= 1
    above = first - 1
    if above < 0:
        return None, first
    # One word is a title, except over a vector: R puts it above the names and the values.
    single = width == 1 or (width == 2 and sheet.delimiter == " ")
    start = sheet.filled[first:end].any(axis=0).argmax()
    lone = not single and sheet.filled[above].sum() == 1 and sheet.filled[above, : start + 1].any()
    if above > 0:
        if _are_units(sheet, above) and not _heads(sheet, above, first, end):
            return (above - 1 if is_full(above - 1) or not lone else None), first
        top = above
        while lone and top > 0 and sheet.filled[top].sum() == 1:
            top -= 1
        if lone and is_full(top) and says_something(top):
            return top, first  # above the name of pandas' index, or rows with only a name
        if not lone and is_full(above - 1) and says_something(above - 1):
            aligned = np.array_equal(sheet.filled[above], sheet.filled[first])
            labelled = _text_columns(sheet, first, end).any()
            titled = _is_note(sheet.row(above - 1))
            if aligned and labelled and not titled and not says_something(above):
                return above - 1, above  # a row of data with words for numbers
    return (None if lone else above), first


def _are_units(sheet: Sheet, row: int) -> bool:
    return all(map(_UNIT.fullmatch, sheet.row(row)))


def _is_total(sheet: Sheet, row: int) -> bool:
    return stem(next(filter(None, sheet.row(row)))) in SUMMARIES

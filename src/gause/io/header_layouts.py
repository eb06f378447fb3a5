"""Which of a sheet's first row and columns may be headers, given that names can be numbers.

Only the cells are weighed here. `gause.io.reading` weighs what is left against the other keys.
"""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.io.block import Block, find_block
from gause.io.cells import Kind, Sheet, kind_of
from gause.io.headings import is_aside, is_familiar, is_name_heading, is_parameter
from gause.io.names import are_distinct, is_counting, is_whole, positions, shared
from gause.io.options import Options
from gause.io.tables import Table

_NARROW = 12  # in a wider table, the rows' names are looked for only at its left
_CONTRAST = 10  # how much larger than the data a row of codes is


class Evidence(Enum):
    """That some cells are names, rather than data."""

    NONE = auto()
    WEAK = auto()  # only if other keys have the same names
    FAIR = auto()  # either may be right
    SURE = auto()


def framings(sheet: Sheet, options: Options) -> list[Table]:
    """Every table that the sheet may be, the most natural first."""
    block = find_block(sheet)
    return [table for each in _headed(sheet, block, options) for table in _labelled(each)]


def _headed(sheet: Sheet, block: Block, options: Options) -> Iterator[Table]:
    above = None if options.header is False else block.above
    plain = _table(sheet, options, block._replace(above=above))
    unheaded = options.header is False or (sheet.headed is False and not options.header)
    if unheaded or sheet.headed or len(plain) == 1:
        yield plain
        return
    topped = _table(sheet, options, Block(block.rows[1:], int(block.rows[0]), block.below))
    evidence = _first_row_is_heading(plain, topped)
    if options.header:
        yield topped if above is None or evidence is Evidence.SURE else plain
        return
    if evidence is not Evidence.SURE:
        yield plain
    if evidence is not Evidence.NONE:
        guessed = evidence is not Evidence.SURE
        yield replace(topped, header_guessed=guessed, tentative=evidence is Evidence.WEAK)


def _table(sheet: Sheet, options: Options, block: Block) -> Table:
    blank = [""] * sheet.kinds.shape[1]
    heading = blank if block.above is None else sheet.row(block.above)
    footing = blank if block.below is None else sheet.row(block.below)
    indexed, length = bool(sheet.indexed), len(blank)
    if block.above is not None and sheet.headed is None:
        if block.above + 1 < block.rows[0] and sheet.filled[block.above + 1, 1:].sum() == 0:
            heading = [sheet.row(block.above + 1)[0], *heading[1:]]  # the name of pandas' index
        if _is_one_short(sheet, heading, block.rows):
            heading, indexed = ["", *heading[:-1]], True
        elif sheet.delimiter == "," and all(heading[: sheet.lengths[block.above]]):
            length = int(sheet.lengths[block.above])
    in_use = sheet.filled[block.rows].any(axis=0) | np.array([bool(each) for each in heading])
    columns = np.flatnonzero(in_use)
    return Table(
        sheet,
        options,
        block.rows,
        columns,
        [heading[k] for k in columns],
        [footing[k] for k in columns],
        indices=(0,) if indexed else (),
        overhang=tuple(np.flatnonzero(columns >= length).tolist()),
    )


def _is_one_short(sheet: Sheet, heading: list[str], rows: Ints) -> bool:
    """Whether the heading has no cell above the rows' names, as R writes it."""
    width = int(sheet.lengths[rows].max())
    if not all(heading[: width - 1]) or any(heading[width - 1 :]):
        return False
    starts = sheet.words(rows, 0)
    if not sheet.filled[rows, width - 1].all() or not _could_be_names(starts):
        return False
    if is_counting(starts) or shared(starts, heading) == len(starts):
        return True
    if is_name_heading(heading[0]) and sheet.numeric[rows, 1].all():
        return False
    numbered = sheet.delimiter == " " and all(map(is_whole, starts))
    return numbered or any(kind_of(start) == Kind.TEXT for start in starts)


def _first_row_is_heading(plain: Table, topped: Table) -> Evidence:
    corner, *top = topped.heading
    named = list(filter(None, top))
    side = topped.column(0)
    if not _could_be_names(named or [corner]):
        return Evidence.NONE
    bordered = _names_its_columns(topped, 0)
    if kind_of(corner) not in (Kind.BLANK, Kind.TEXT):
        if any(plain.heading[1:]):
            return Evidence.NONE
        if bordered:
            return _under_a_numeric_corner(topped)
        return _heading_alone(topped)
    if is_name_heading(corner):
        return Evidence.SURE
    if not _could_be_names(side):
        return Evidence.NONE if any(plain.heading[1:]) else _heading_alone(topped)

    # A matrix without names may have a blank first cell too, above all if its diagonal is blank.
    numbers = [cell for cell in named if kind_of(cell) == Kind.NUMBER]
    worded = 0 in topped.text_columns or any(kind_of(cell) == Kind.TEXT for cell in named)
    hollow = np.all(np.diagonal(plain.kinds) <= Kind.MISSING)
    if not all(map(is_whole, numbers)):
        if not bordered:
            return Evidence.WEAK
        return Evidence.SURE if corner or worded else Evidence.FAIR
    if not corner and not worded and (hollow or all(plain.heading)):
        return Evidence.FAIR
    if bordered:
        return Evidence.SURE
    if any(plain.heading[1:]):
        return Evidence.NONE
    coded = is_counting(numbers) or _stand_out(numbers, topped, first=1)
    alike = len(named) > 1 and 2 * shared(side, named) >= len(side)
    if not corner:
        return Evidence.SURE if coded or worded or alike or len(topped) == 1 else Evidence.FAIR
    if alike or any(map(is_familiar, named)):
        return Evidence.SURE
    return _heading_alone(topped)


def _under_a_numeric_corner(topped: Table) -> Evidence:
    """A first row that equals the first column is what every symmetric matrix has.

    But a program that can write only numbers puts 0 or NaN where the names meet.
    """
    corner = topped.heading[0]
    if kind_of(corner) != Kind.MISSING and corner.strip("0.e+"):
        return Evidence.WEAK
    if not all(map(is_whole, topped.column(0))) or topped.indices:
        return Evidence.WEAK
    inner = _values(topped, first=1)
    symmetric = inner.shape == inner.T.shape and np.array_equal(inner, inner.T, equal_nan=True)
    return Evidence.SURE if np.any(inner % 1 > 0) and not symmetric else Evidence.FAIR


def _heading_alone(topped: Table) -> Evidence:
    """For a first row that would name every column, the first too."""
    heading = topped.heading
    if not _could_be_names(heading):
        return Evidence.NONE
    numbers = [cell for cell in heading if kind_of(cell) == Kind.NUMBER]
    if not all(map(is_whole, numbers)) or topped.text_columns[:1] == [0]:
        return Evidence.WEAK
    if any(map(is_familiar, heading)):
        return Evidence.SURE
    counting = is_counting(sorted(heading, key=lambda name: (len(name), name))) and heading != ["1"]
    if counting or len(numbers) < len(heading) or _stand_out(numbers, topped, first=0):
        return Evidence.FAIR
    return Evidence.WEAK


def _labelled(table: Table) -> Iterator[Table]:
    """The table with each column that may name its rows, or with none."""
    options = table.options
    if options.row_names is False or (table.sheet.indexed is False and not options.row_names):
        yield table
        return
    found = {k: _column_is_names(table, k) for k in _candidates(table)}
    sure = [k for k, evidence in found.items() if evidence is Evidence.SURE]
    table = replace(table, indices=tuple({*table.indices, *sure}))
    for role in ("species", "patch"):
        if (column := table.find(str(options.columns.get(role, "")))) is not None:
            yield replace(table, label=column)
            return
    if options.row_names:
        yield replace(table, label=0)
        return

    def merit(column: int) -> tuple[bool, ...]:
        names = table.column(column)
        return (
            _names_its_columns(table, column) and not is_counting(names),
            not is_counting(names),
            are_distinct(names),
            column in table.text_columns or is_name_heading(table.heading[column]),
        )

    bordering = [k for k in sure if _names_its_columns(table, k)]
    first = max(bordering or sure, key=merit, default=None)
    yield replace(table, label=first)
    for column, evidence in found.items():
        if column != first and evidence is not Evidence.NONE:
            tentative = table.tentative or first is not None or evidence is Evidence.WEAK
            yield replace(table, label=column, tentative=tentative)


def _candidates(table: Table) -> list[int]:
    width = len(table.columns)
    if width == 1:
        return []
    headed = [k for k, heading in enumerate(table.heading) if is_name_heading(heading)]
    return sorted({*range(width if width <= _NARROW else 2), *table.text_columns, *headed})


def _column_is_names(table: Table, column: int) -> Evidence:
    if not table.kinds[:, column].all():
        return Evidence.NONE
    if column in table.text_columns or column in table.indices:
        return Evidence.SURE
    names, heading = table.column(column), table.heading[column]
    if column == 0 and _names_its_columns(table, column):
        return Evidence.SURE
    numbers = [name for name in names if kind_of(name) == Kind.NUMBER]
    whole = all(map(is_whole, numbers)) and Kind.FAULT not in table.kinds[:, column]
    unheaded = column == 0 and not heading and any(table.heading)
    if whole and (is_name_heading(heading) or unheaded):
        return Evidence.SURE
    if not _could_be_names(names) or is_parameter(heading) or is_aside(heading):
        return Evidence.NONE
    if column > 0 or not whole:
        return Evidence.WEAK
    if len(numbers) < len(names) or _stand_out(numbers, table, first=1):
        return Evidence.FAIR
    if heading:
        return Evidence.WEAK
    if len(table) == 1:  # 412,3 is a name and a value as much as it is one number
        pair = table.sheet.delimiter == "," and len(table.columns) == 2
        return Evidence.FAIR if pair and is_whole(table.column(1)[0]) else Evidence.WEAK
    # Two bare columns are names and values, unless they may as well be two rows of them.
    paired = len(table.columns) == 2 and (len(table) > 2 or table.sheet.delimiter in (",", " "))
    return Evidence.FAIR if paired or is_counting(names) else Evidence.WEAK


def _names_its_columns(table: Table, column: int) -> bool:
    """Whether each of a column's cells heads another column, one that is not of words."""
    if len(table) >= len(table.columns):
        return False
    excluded = {column, *table.text_columns}
    others = ["" if k in excluded else heading for k, heading in enumerate(table.heading)]
    names = table.column(column)
    return all(names) and are_distinct(names) and None not in positions(names, others)


def _could_be_names(cells: list[str]) -> bool:
    """Names are distinct, and none is blank or a negative number."""
    negative = any(kind_of(cell) == Kind.NUMBER and not cell[0].isdigit() for cell in cells)
    return all(cells) and are_distinct(cells) and not negative


def _stand_out(numbers: list[str], table: Table, first: int) -> bool:
    """Whether whole numbers are plainly codes: all far larger than the data, with fractions."""
    values = np.abs(_values(table, first))
    if not numbers or not np.any(values % 1 > 0):
        return False
    return bool(min(map(float, numbers)) > _CONTRAST * np.nanmax(values))


def _values(table: Table, first: int) -> Floats:
    """The numbers from the column `first` on; none if they cannot be read."""
    try:
        return table.numbers([k for k in table.number_columns if k >= first])
    except InputError:
        return np.empty((0, 0))

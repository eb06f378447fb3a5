"""Numbers as people write them."""

import re

import numpy as np

from gause.core.errors import InputError
from gause.io.cells import Sheet, is_missing, looks_numeric, plain_signs

_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}


def decimal_mark(sheet: Sheet, rows: list[list[str]], lines: list[int]) -> str:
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


def parse_number(cell: str, decimal: str) -> float | None:
    """The cell's value: NaN if it is missing, and None if it is no finite number."""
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

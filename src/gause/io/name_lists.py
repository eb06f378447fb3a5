"""The species' names from a file of their own: a line or a column of them."""

import csv

from gause.core.errors import InputError
from gause.io.cells import Sheet, Upload
from gause.io.formats import read_arrays, read_sheets
from gause.io.headings import is_name_heading
from gause.io.names import is_counting, listed
from gause.io.options import Options


def read_names(file: Upload, options: Options) -> list[str]:
    texts = [array for array in read_arrays(file).values() if array.dtype.kind in "US"]
    if len(texts) == 1:
        return [name.strip() for name in texts[0].astype(str).ravel().tolist()]
    sheets = [each for each in read_sheets(file, options) if each.kinds.size]
    sheets = [each for each in sheets if is_name_heading(each.title)] or sheets
    if not sheets or len({each.title for each in sheets}) > 1:
        raise InputError(f"{file}: it must hold one list of names, or a sheet called species")
    rows = _rows(sheets[0])
    if len(rows) == 1:
        rows = [[cell] for cell in rows[0] if cell]
    columns = [list(each) for each in zip(*rows, strict=True) if any(each)]
    if len(columns) > 1:
        columns = [each for each in columns if not is_counting(each) and not is_counting(each[1:])]
    wanted = options.columns.get("species")
    headed = [each for each in columns if each[0] == wanted] or [
        each for each in columns if is_name_heading(each[0]) or (each[0] == "x" and not rows[0][0])
    ]
    if len(found := [each[1:] for each in headed] or columns) != 1:
        raise InputError(
            f"{file}: which column holds the names? Its first line has {listed(rows[0])}: set "
            'columns = { species = "…" }'
        )
    return found[0]


def _rows(sheet: Sheet) -> list[list[str]]:
    """Without numbers nothing shows the delimiter, and a space belongs to the name."""
    rows = [sheet.row(row) for row in range(len(sheet.kinds))]
    if sheet.delimiter == " ":
        rows = [[" ".join(filter(None, row))] for row in rows]
    if sheet.delimiter is not None and len(rows[0]) == 1:
        for delimiter in ";,":
            cut = list(
                csv.reader((row[0] for row in rows), delimiter=delimiter, skipinitialspace=True)
            )
            if len({len(row) for row in cut}) == 1 and len(cut[0]) > 1:
                return cut
    return rows

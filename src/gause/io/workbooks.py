"""The sheets of an xlsx workbook."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

from gause.io.cells import Sheet, require_size
from gause.io.chains import stan_preamble
from gause.io.choices import AmbiguousError, sheet_choices


def workbook_sheets(content: bytes, name: str, wanted: str | int | None) -> list[Sheet]:
    """The sheet that is `wanted`, by name or from 1, or else all of them."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it does not keep
        return _sheets(content, name, wanted)


def _sheets(content: bytes, name: str, wanted: str | int | None) -> list[Sheet]:
    import openpyxl

    saved, formulas = (
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        for data_only in (True, False)
    )
    sheets, cells = [], 0
    for title in chosen([page.title for page in saved.worksheets], wanted, name):
        rows = []
        for row in _rows(saved[title], formulas[title]):
            require_size(name, cells := cells + max(len(row), 1))
            rows.append(row)
        filled = ([cell for cell in row if cell is not None] for row in rows)
        texts = [" ".join(cell if isinstance(cell, str) else "0" for cell in row) for row in filled]
        skipped = stan_preamble(texts)
        rows = [[] if k in skipped else row for k, row in enumerate(rows)]
        lines = range(1, len(rows) + 1)
        sheets.append(Sheet.of_values(f"{name}, sheet {title}", rows, lines, title=title))
    return sheets


def chosen(titles: list[str], wanted: str | int | None, name: str) -> list[str]:
    found = [title for k, title in enumerate(titles, start=1) if wanted in (None, k, title)]
    found = found or [title for title in titles if title == str(wanted)]
    if not found:
        raise AmbiguousError(
            f"{name}: no sheet {wanted!r}: set sheet to one of {', '.join(titles)}",
            sheet_choices(titles),
        )
    return found


def _rows(saved: Any, formulas: Any) -> Iterator[list[object]]:
    """The saved values, or the formula where a program wrote one without computing it."""
    from openpyxl.cell.read_only import EMPTY_CELL

    for page in (saved, formulas):
        page.reset_dimensions()  # some programs declare a million empty rows
    written = enumerate(formulas.iter_rows())  # parsed only as far as it is needed
    for line, cells in enumerate(saved.iter_rows()):
        values = [cell.value for cell in cells]
        # A formula that gave the empty text has the type "str".
        unsaved = [
            k
            for k, cell in enumerate(cells)
            if cell.value is None and cell is not EMPTY_CELL and cell.data_type != "str"
        ]
        if unsaved:
            twins = next(row for k, row in written if k == line)
            for k in unsaved:
                if twins[k].data_type == "f":
                    values[k] = getattr(twins[k].value, "text", twins[k].value) or "=…"
        while values and values[-1] is None:
            values.pop()
        yield values

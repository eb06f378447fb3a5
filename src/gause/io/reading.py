"""From a file or DataFrame to the one table in it that fits."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias, TypeVar

import pandas as pd

from gause.core.errors import InputError
from gause.io.cells import Sheet, Upload, read_sheets
from gause.io.tables import Table

Source: TypeAlias = Path | Upload | pd.DataFrame
Found = TypeVar("Found")


@dataclass(frozen=True)
class Reader:
    """The keys that settle what a file leaves ambiguous."""

    sheet: str | int | None = None
    encoding: str | None = None
    decimal: str | None = None

    def read(self, source: Source, interpret: Callable[[Table], Found]) -> Found:
        """`interpret` the table. Of a workbook's sheets, exactly one must make sense to it."""
        if isinstance(source, pd.DataFrame):
            return interpret(Table.of(_sheet_of(source)))
        sheets = read_sheets(source, sheet=self.sheet, encoding=self.encoding)
        sheets = [sheet for sheet in sheets if sheet.rows] or sheets[:1]
        found, failures = {}, []
        for sheet in sheets:
            try:
                found[sheet.name] = interpret(Table.of(sheet, self.decimal))
            except InputError as error:
                if len(sheets) == 1:
                    raise
                failures.append(str(error))
        if len(found) == 1:
            return found.popitem()[1]
        names = ", ".join(name.removeprefix(f"{source}, sheet ") for name in found)
        reason = (
            f"several sheets fit ({names})" if found else f"no sheet fits ({' | '.join(failures)})"
        )
        raise InputError(f'{source}: {reason}: choose one with sheet = "NAME"')


def _sheet_of(frame: pd.DataFrame) -> Sheet:
    rows = [["", *map(str, frame.columns)]] + [
        [str(cell) for cell in row] for row in frame.itertuples()
    ]
    return Sheet("the DataFrame", rows, list(range(len(rows))))

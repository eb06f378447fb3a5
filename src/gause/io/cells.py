"""A user's table as a grid of typed cells, however it was saved."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.io import limits

MAX_CELLS = 5_000_000
MINUSES = "−–—‐‑‒﹣－"

Flags: TypeAlias = NDArray[np.bool_]

_LONGEST_NUMBER = 100
_SIGN = f"[-+{MINUSES}]?"
_DIGITS = r"[0-9][0-9.,]*|[.,][0-9]+|[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?"
_NUMBER = f"{_SIGN}(?:{_DIGITS})(?:[eEdD]{_SIGN}[0-9]+)?"
_MISSING = {"na", "n/a", "nan", "null", "none", "#n/a", "<na>", "?", ".", "-", *MINUSES}
_FAULTS = {
    r"#[\w/¡¿]+[!?]|#{3,}|err:\d+": "a spreadsheet's error",
    rf"{_SIGN}(inf|infinity|∞|1\.#inf)": "not a finite number",
    r"=.+": "a formula without a saved value: open the workbook in a spreadsheet and save it",
    rf"(about|approx\.?|ca?\.?\s|[~≈<>≤≥]=?)\s*{_NUMBER}": "not a plain number",
    rf"{_NUMBER}\s*([*?%†]+|(±|\+/?-).+|\(\s*{_NUMBER}.*\))": "not a plain number",
    rf"\(\s*{_NUMBER}\s*\)|{_NUMBER}\s?[{MINUSES}-]": "not a plain number: if it is negative, put "
    "a minus sign before it",
}
_ANY_FAULT = re.compile("|".join(_FAULTS), re.IGNORECASE)
_IS_NUMBER = re.compile(_NUMBER)


class Kind(IntEnum):
    BLANK = 0
    MISSING = 1  # a mark such as NA
    NUMBER = 2
    FAULT = 3  # stands where a number should, such as #DIV/0!
    TEXT = 4


@dataclass(frozen=True)
class Upload:
    """A file that is already in memory. It may stand wherever a path does.

    Attributes:
        name: What messages call it.
        content: Its bytes.
        parsed: Its sheets under the options last used, so that it is not parsed again.
    """

    name: str
    content: bytes
    parsed: dict[object, list["Sheet"]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, eq=False)
class Sheet:
    """The rows that are not blank, padded to one width.

    Attributes:
        name: The file and the sheet, for messages.
        kinds: The `Kind` of each cell.
        typed: The numbers that were stored as numbers, and so need no parsing; NaN elsewhere.
        texts: What is written in the cells, row after row.
        lines: The number of each row in the file.
        lengths: How many cells each row had before padding.
        delimiter: That of a text file.
        title: The name of a workbook's sheet, or of an array in an archive.
        headed: Whether the first row is a heading, if the format says so.
        indexed: Whether the first column names the rows, if the format says so.
    """

    name: str
    kinds: NDArray[np.uint8]
    typed: Floats
    texts: pa.Array
    lines: Ints
    lengths: Ints
    delimiter: str | None = None
    title: str = ""
    headed: bool | None = None
    indexed: bool | None = None

    @classmethod
    def of_texts(
        cls,
        name: str,
        rows: pa.ListArray | Sequence[list[str]],
        lines: Sequence[int],
        typed: Floats | None = None,
        **facts: Any,
    ) -> Self:
        """From written cells. Where `typed` holds a number, that replaces the text."""
        if not isinstance(rows, pa.ListArray):
            rows = pa.array(rows, pa.list_(pa.string()))
        lengths = np.asarray(rows.value_lengths(), dtype=np.int64)
        width = int(lengths.max(initial=0))
        require_size(name, len(rows) * width)
        texts = pc.utf8_trim_whitespace(_padded(rows.flatten(), lengths, width))
        kinds = _kinds(texts).reshape(len(rows), width)
        if typed is None:
            typed = np.broadcast_to(np.nan, kinds.shape)
        else:
            kinds[np.isfinite(typed)] = Kind.NUMBER
            kinds[np.isinf(typed)] = Kind.FAULT
        kept = kinds.any(axis=1)
        if not kept.all():
            texts, typed = texts.filter(np.repeat(kept, width)), typed[kept]
        numbers = np.array(lines, dtype=np.int64)
        return cls(name, kinds[kept], typed, texts, numbers[kept], lengths[kept], **facts)

    @classmethod
    def of_values(
        cls, name: str, rows: Sequence[Sequence[object]], lines: Sequence[int], **facts: Any
    ) -> Self:
        """From cells that have a type: numbers, None for a blank, and anything else as text."""
        width = max(map(len, rows), default=0)
        require_size(name, len(rows) * width)
        typed = np.full((len(rows), width), np.nan)
        texts = [[""] * len(row) for row in rows]
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if _is_real(cell):
                    typed[i, j] = cell
                elif cell is not None:
                    texts[i][j] = str(cell)
        return cls.of_texts(name, texts, lines, typed, **facts)

    @cached_property
    def filled(self) -> Flags:
        return self.kinds != Kind.BLANK

    @cached_property
    def numeric(self) -> Flags:
        """The cells that are numbers, or were meant to be."""
        return (self.kinds == Kind.NUMBER) | (self.kinds == Kind.FAULT)

    def written(self, rows: Ints | int, columns: Ints | int) -> pa.Array:
        """The text at each pair of `rows` and `columns`."""
        return self.texts.take(np.ravel(rows * self.kinds.shape[1] + columns))

    def words(self, rows: Ints | int, columns: Ints | int) -> list[str]:
        """The same cells as names, in which a typed 412.0 is "412"."""
        texts, typed = self.written(rows, columns).to_pylist(), np.ravel(self.typed[rows, columns])
        for k in np.flatnonzero(~np.isnan(typed)):
            texts[k] = str(typed[k]).removesuffix(".0")
        return [text.replace("\xa0", " ") for text in texts]

    def row(self, index: int) -> list[str]:
        return self.words(index, np.arange(self.kinds.shape[1]))


def most_cells() -> float:
    return min(MAX_CELLS, limits.current().cells)


def require_size(name: str, cells: float) -> None:
    if cells > (most := most_cells()):
        raise InputError(f"{name}: more than the limit of {most:,} cells")


def looks_numeric(cell: str) -> bool:
    return _IS_NUMBER.fullmatch(cell) is not None


def kind_of(cell: str) -> Kind:
    if not cell:
        return Kind.BLANK
    if len(cell) > _LONGEST_NUMBER and not cell.startswith("="):
        return Kind.TEXT
    if cell.lower() in _MISSING:
        return Kind.MISSING
    if looks_numeric(re.sub(r"\s", " ", cell)):
        return Kind.NUMBER
    return Kind.FAULT if _ANY_FAULT.fullmatch(cell) else Kind.TEXT


def fault_of(cell: str) -> str:
    """What a cell is, that should have been a number."""
    for pattern, fault in _FAULTS.items():
        if re.fullmatch(pattern, cell, re.IGNORECASE):
            return fault
    return "not a finite number"


def _padded(cells: pa.Array, lengths: Ints, width: int) -> pa.Array:
    if len(cells) == len(lengths) * width:
        return cells
    present = np.ravel(np.arange(width) < lengths[:, None])
    return cells.take(pa.array(np.cumsum(present) - 1, mask=~present)).fill_null("")


def _kinds(texts: pa.Array) -> NDArray[np.uint8]:
    """Arrow picks out the numbers, so that Python looks only at each distinct other cell."""
    others = pc.invert(pc.match_substring_regex(texts, f"^{_NUMBER}$"))
    distinct = texts.filter(others).dictionary_encode()
    found = np.array([kind_of(cell) for cell in distinct.dictionary.to_pylist()], dtype=np.uint8)
    kinds = np.full(len(texts), Kind.NUMBER, dtype=np.uint8)
    kinds[others.to_numpy(zero_copy_only=False)] = found[distinct.indices.to_numpy()]
    return kinds


def _is_real(cell: Any) -> bool:
    """NaN is left to be read as the mark of a missing value, and a huge integer as text."""
    if isinstance(cell, float | np.floating):
        return not math.isnan(cell)
    whole = isinstance(cell, int | np.integer) and not isinstance(cell, bool)
    return whole and abs(cell) < 2**53

"""Numbers as people write them."""

import re
from contextlib import suppress

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gause.core.checks import Floats
from gause.io.cells import MINUSES

_PLAIN = str.maketrans(MINUSES + "dD", "-" * len(MINUSES) + "ee", "'’")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_OTHER = {".": ",", ",": "."}
_CHUNK = 1000


def shown_mark(numbers: pa.Array) -> str | None:
    """The decimal mark, if any of these numbers shows it. One such as 1,234 could have either."""
    for start in range(0, len(numbers), _CHUNK):
        chunk = numbers.slice(start, _CHUNK)
        for cell in chunk.filter(pc.match_substring_regex(chunk, "[.,]")).to_pylist():
            last = max(".,", key=cell.rfind)
            if not _GROUPED[last].fullmatch(_plain(cell)):
                return last
            if cell.count(last) > 1:
                return _OTHER[last]
    return None


def first_with(numbers: pa.Array, mark: str) -> int | None:
    index = pc.index(pc.match_substring(numbers, mark), True).as_py()
    return None if index < 0 else int(index)


def parse_numbers(numbers: pa.Array, decimal: str) -> Floats:
    """The values of cells that look like numbers; NaN where the marks make no sense."""
    with suppress(pa.ArrowInvalid):  # Arrow is fast, but knows only the plainest forms
        if decimal == ".":
            return np.asarray(numbers.cast(pa.float64()))
        return np.asarray(_marks_swapped(numbers).cast(pa.float64()))
    return np.array([_parse(cell, decimal) for cell in numbers.to_pylist()])


def _marks_swapped(numbers: pa.Array) -> pa.Array:
    """With points for commas and commas for points. Each keeps its length, and so its offset."""
    validity, offsets, characters = numbers.buffers()
    swapped = pa.py_buffer(characters.to_pybytes().translate(bytes.maketrans(b".,", b",.")))
    buffers = [validity, offsets, swapped]
    return pa.Array.from_buffers(numbers.type, len(numbers), buffers, offset=numbers.offset)


def _parse(cell: str, decimal: str) -> float:
    grouping = _OTHER[decimal]
    whole, mark, rest = _plain(cell).partition(decimal)
    if _GROUPED[grouping].fullmatch(whole):
        whole = whole.replace(grouping, "")
    if grouping in whole:
        return np.nan
    try:
        return float(f"{whole}.{rest}" if mark else whole)
    except ValueError:
        return np.nan


def _plain(cell: str) -> str:
    return "".join(cell.translate(_PLAIN).split())

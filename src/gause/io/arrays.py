"""Sheets from arrays and DataFrames, and from NumPy's and MATLAB's files. Nothing is unpickled."""

import io
import math
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from typing import IO, Any

import numpy as np
import pandas as pd
from numpy.lib import format as npy

from gause.core.errors import InputError
from gause.io import text
from gause.io.cells import Sheet, require_size
from gause.io.headings import is_name_heading
from gause.io.workbooks import chosen

_MAT_HEADER, _MAT_COMPRESSED = 128, 15


def frame_sheet(frame: pd.DataFrame, name: str) -> Sheet:
    """A DataFrame, whose index becomes the first column or columns."""
    levels = [frame.index.get_level_values(k) for k in range(frame.index.nlevels)]
    titles = [*frame.index.names, *frame.columns.get_level_values(-1)]
    heading = [None if re.fullmatch(r"Unnamed: \d+", str(each)) else each for each in titles]
    body = np.column_stack([*(level.to_numpy(object) for level in levels), frame.to_numpy(object)])
    rows = [heading, *body.tolist()]
    return Sheet.of_values(name, rows, range(len(rows)), headed=True, indexed=True)


def npy_sheets(content: bytes, name: str) -> list[Sheet]:
    array = load_npy(io.BytesIO(content), name)
    if array is None:
        raise InputError(
            f"{name}: it holds pickled Python objects, which are never opened: save it with "
            "numpy.save(file, array.astype(float))"
        )
    return [_sheet(array, name)]


def npz_arrays(archive: zipfile.ZipFile, name: str) -> dict[str, np.ndarray]:
    arrays, cells = {}, 0
    for member in archive.namelist():
        with archive.open(member) as file:
            array = load_npy(file, f"{name}, array {member}")
        if array is not None:
            require_size(name, cells := cells + array.size)
            arrays[member.removesuffix(".npy")] = array
    return arrays


def mat_arrays(content: bytes, name: str) -> dict[str, np.ndarray]:
    from scipy.io import loadmat, whosmat

    text.require_unpacked_size(name, _unpacked_size(content))
    require_size(name, sum(math.prod(shape) for _, shape, _ in whosmat(io.BytesIO(content))))
    variables = loadmat(io.BytesIO(content), simplify_cells=True)
    return dict(_mat_arrays(variables, name))


def load_npy(file: IO[bytes], name: str) -> np.ndarray | None:
    """The array, or None if it is pickled. Its header is checked before any memory is taken."""
    old = npy.read_magic(file) == (1, 0)
    shape, _, dtype = npy.read_array_header_1_0(file) if old else npy.read_array_header_2_0(file)
    if dtype.hasobject:
        return None
    require_size(name, math.prod(shape))
    text.require_unpacked_size(name, math.prod(shape) * dtype.itemsize)
    file.seek(0)
    return npy.read_array(file, allow_pickle=False)


def _unpacked_size(content: bytes) -> int:
    """Of a MAT-file's compressed variables, counted only until it passes the limit."""
    order = {b"IM": "<", b"MI": ">"}.get(content[_MAT_HEADER - 2 : _MAT_HEADER])
    place, size, limit = _MAT_HEADER, 0, text.most_unpacked_bytes()
    while order and place + 8 <= len(content) and size <= limit:
        kind, length = struct.unpack_from(f"{order}II", content, place)
        place += 8 + length
        if kind == _MAT_COMPRESSED:
            size += len(zlib.decompressobj().decompress(content[place - length : place], limit + 1))
    return size


def _mat_arrays(
    variables: Mapping[str, Any], name: str, prefix: str = ""
) -> Iterator[tuple[str, np.ndarray]]:
    """The numbers and names among MATLAB's variables. A struct's field is called `fit.A`."""
    from scipy.sparse import issparse

    for key, value in variables.items():
        if isinstance(value, Mapping):
            yield from _mat_arrays(value, name, f"{prefix}{key}.")
        elif issparse(value):
            require_size(name, math.prod(value.shape))
            yield prefix + key, value.toarray()
        elif not key.startswith("__") and not isinstance(value, list):
            array = np.asarray(value)
            if array.dtype != object:
                yield prefix + key, array
            elif all(isinstance(each, str) for each in array.flat):
                yield prefix + key, array.astype(str)


def archive_sheets(
    arrays: dict[str, np.ndarray], name: str, wanted: str | int | None
) -> list[Sheet]:
    """One sheet for each array of numbers. An array such as `species` gives them their names."""
    lists = {title: array for title, array in arrays.items() if array.ndim == 1}
    naming = [title for title in lists if is_name_heading(title)]
    naming = naming or [title for title, array in lists.items() if array.dtype.kind in "US"]
    numbers = [
        title
        for title, array in arrays.items()
        if array.dtype.kind in "fiuc" and title not in naming
    ]
    if not numbers:
        raise InputError(f"{name}: it holds no array of numbers (pickled objects are never opened)")
    titles = chosen(numbers, wanted, name)
    titles = [title for title in titles if arrays[title].size > 1] or titles  # settings, such as n
    sheets = []
    for title in titles:
        array = arrays[title]
        fitting = [lists[each] for each in naming if lists[each].shape == array.shape[:1]]
        names = fitting[0].astype(str).tolist() if len(fitting) == 1 else None
        sheets.append(_sheet(array, f"{name}, array {title}", title, names))
    return sheets


def _sheet(array: np.ndarray, name: str, title: str = "", names: list[str] | None = None) -> Sheet:
    if array.dtype.names:
        return frame_sheet(pd.DataFrame(array), name)
    if array.ndim > 2:
        shape = " × ".join(map(str, array.shape))
        advice = '. Choose another array with sheet = "NAME"' if title else ""
        raise InputError(
            f"{name}: it has the shape {shape}, not that of a matrix or vector{advice}"
        )
    if array.dtype.kind not in "fiuUS":
        raise InputError(f"{name}: it holds values of the type {array.dtype}, not real numbers")
    if array.dtype.kind == "S":
        array = array.astype(str)
    rows = (array if array.ndim == 2 else array.reshape(-1, 1)).tolist()
    lines = range(1, len(rows) + 1)
    if array.dtype.kind == "U":
        return Sheet.of_texts(name, rows, lines, title=title)
    if names:
        rows = [[label, *row] for label, row in zip(names, rows, strict=True)]
    return Sheet.of_values(name, rows, lines, title=title, headed=False, indexed=bool(names))

"""Sheets from arrays and DataFrames, and from NumPy's and MATLAB's files. Nothing is unpickled."""

import io
import math
import re
import struct
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import IO

import numpy as np
import pandas as pd
from numpy.lib import format as npy

from gause.core.errors import InputError
from gause.io import matfile, text
from gause.io.cells import Sheet, most_cells, require_size
from gause.io.headings import is_name_heading
from gause.io.workbooks import chosen

_MAT_HEADER, _MAT_COMPRESSED = 128, 15
_MAT_SECONDS = 120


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
    text.require_unpacked_size(name, _unpacked_size(content))
    done = _converted(content, most_cells())
    if done.returncode == matfile.TOO_LARGE:
        require_size(name, math.inf)
    if done.returncode:
        complaint = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise ValueError(complaint.partition(": ")[2] if done.returncode == 1 else "it is damaged")
    titles, *arrays = np.load(io.BytesIO(done.stdout)).values()
    return dict(zip(titles.tolist(), arrays, strict=True))


@lru_cache(maxsize=1)  # several keys read one file
def _converted(content: bytes, most: float) -> subprocess.CompletedProcess[bytes]:
    command = [sys.executable, "-P", matfile.__file__, str(most)]
    return subprocess.run(
        command, input=content, capture_output=True, timeout=_MAT_SECONDS, check=False
    )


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


def archive_sheets(
    arrays: Mapping[str, np.ndarray | pd.DataFrame], name: str, wanted: str | int | None
) -> list[Sheet]:
    """A sheet for each table or array of numbers. An array such as `species` gives the names."""
    lists = {title: array for title, array in arrays.items() if array.ndim == 1}
    naming = [title for title in lists if is_name_heading(title)]
    naming = naming or [title for title, array in lists.items() if array.dtype.kind in "US"]
    numbers = [
        title
        for title, array in arrays.items()
        if isinstance(array, pd.DataFrame) or (array.dtype.kind in "fiuc" and title not in naming)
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
        where = f"{name}, array {title}" if title else name
        if isinstance(array, pd.DataFrame):
            sheets.append(replace(frame_sheet(array, where), title=title))
        else:
            sheets.append(_sheet(array, where, title, names))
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

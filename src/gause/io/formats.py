"""Telling a file's format from its first bytes."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import PurePath

import numpy as np

from gause.core.errors import InputError
from gause.io import limits, text
from gause.io.arrays import archive_sheets, load_npy, mat_arrays, npy_sheets, npz_arrays
from gause.io.cells import Sheet, Upload
from gause.io.delimited import delimited_sheets
from gause.io.options import Options
from gause.io.r_objects import R_SUFFIXES, is_r_file, r_arrays, r_tables
from gause.io.workbooks import workbook_sheets

ARRAY_SUFFIXES = (".npy", ".npz", ".mat")
SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", *ARRAY_SUFFIXES, *R_SUFFIXES)

_REMEMBERED = 3  # one file may serve several keys, each with its own sheet
_PACKED = (b"\x1f\x8b", b"BZh91AY", b"\xfd7zXZ")
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an old .xls or protected workbook: save it as .xlsx or CSV",
    b"MATLAB 7.3": "a MAT-file of version 7.3: in MATLAB, save it again with the option '-v7'",
    b"\x89HDF": "an HDF5 file: export the table as CSV",
    b"PAR1": "a Parquet file: export the table as CSV, or in Python pass the DataFrame",
    b"\x80\x04\x95": "a Python pickle, which is never opened: save it as CSV or .npy",
    b"\x80\x05\x95": "a Python pickle, which is never opened: save it as CSV or .npy",
    **dict.fromkeys(_PACKED, "a compressed file: unpack it first"),
}


def read_sheets(file: Upload, options: Options) -> list[Sheet]:
    """Every grid of cells in a file that might be the table, unless `options` choose one."""
    under = options.sheet, options.encoding, options.decimal, limits.current()
    if (sheets := file.parsed.get(under)) is None:
        sheets = _parsed(file, options)
        if len(file.parsed) >= _REMEMBERED:
            file.parsed.clear()
        file.parsed[under] = sheets
    return list(sheets)


def _parsed(file: Upload, options: Options) -> list[Sheet]:
    name, content = file.name, file.content
    if is_r_file(content):
        with _parsing(name, "file of R objects"):
            return archive_sheets(r_tables(content, name), name, options.sheet)
    if content.startswith(_PACKED) and PurePath(name).suffix.lower() in R_SUFFIXES:
        raise InputError(f"{name}: not a readable file of R objects")
    for mark, complaint in _UNREAD.items():
        if content.startswith(mark):
            raise InputError(f"{name}: {complaint}")
    if content.startswith(b"\x93NUMPY"):
        with _parsing(name, ".npy file"):
            return npy_sheets(content, name)
    if content.startswith(b"MATLAB 5.0") or (name.endswith(".mat") and b"\0" in content[:4]):
        with _parsing(name, "MAT-file"):
            return archive_sheets(mat_arrays(content, name), name, options.sheet)
    if content.startswith(b"PK\x03\x04"):
        with _parsing(name, "xlsx workbook or .npz file"):
            archive = _opened(file)
            if all(member.endswith(".npy") for member in archive.namelist()):
                return archive_sheets(npz_arrays(archive, name), name, options.sheet)
            return workbook_sheets(content, name, options.sheet)
    return delimited_sheets(text.decode(content, name, options.encoding), name, options.decimal)


def read_arrays(file: Upload) -> dict[str, np.ndarray]:
    """The arrays of a NumPy, MATLAB or R file by their names, in any shape.

    Any other file has none, and so has a damaged one, whose fault `read_sheets` names.
    """
    name, content = file.name, file.content
    with suppress(InputError), _parsing(name, "file of arrays"):
        if content.startswith(b"\x93NUMPY"):
            array = load_npy(io.BytesIO(content), name)
            return {} if array is None else {"": array}
        if content.startswith(b"MATLAB 5.0"):
            return mat_arrays(content, name)
        if content.startswith(b"PK\x03\x04"):
            return npz_arrays(_opened(file), name)
        if is_r_file(content):
            return r_arrays(content, name)
    return {}


def _opened(file: Upload) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(file.content))
    text.require_unpacked_size(file.name, sum(each.file_size for each in archive.infolist()))
    return archive


@contextmanager
def _parsing(name: str, format_name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged file raises whatever its parser met
        raise InputError(f"{name}: not a readable {format_name} ({error})") from None

"""The data frames, matrices and vectors in R's .rds and .RData files.

The library rdata parses them without R. Functions and other code in them are passed over.
"""

import bz2
import gzip
import io
import lzma
import re
import warnings
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gause.core.errors import InputError
from gause.io import limits, text
from gause.io.cells import require_size

R_SUFFIXES = (".rds", ".rdata", ".rda")

_HEADER = re.compile(rb"(?P<workspace>RD[XAB][23]\r?\n)?([XB]\n[\0\2\3]|A\r?\n[23]\r?\n\d{5})")
_UNPACKERS: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
_VECTORS = ("LGL", "INT", "REAL", "STR")


class Labelled(NamedTuple):
    """An array, with the names along each axis that has any."""

    values: np.ndarray
    names: list[np.ndarray | None]


def is_r_file(content: bytes) -> bool:
    with suppress(OSError, EOFError, lzma.LZMAError, zlib.error):
        return bool(_HEADER.match(_unpacked(content, 32)))
    return False


def r_tables(content: bytes, name: str) -> dict[str, np.ndarray | pd.DataFrame]:
    """By their names in R. A list's element is called `fit.A`, and a lone object nothing."""
    objects = _objects(content, name, limits.current())
    tables = {title: _table(each, title) for title, each in objects.items()}
    flat = {title: each for title, each in tables.items() if each.ndim <= 2}
    if not tables:
        raise InputError(
            f"{name}: it holds no data frame, matrix or vector. In R, save as.matrix(x) or "
            "as.data.frame(x) instead"
        )
    return flat or tables


def r_arrays(content: bytes, name: str) -> dict[str, np.ndarray]:
    """All but the data frames. The names along the last axis of `A` are the array `A names`."""
    arrays = {}
    for title, each in _objects(content, name, limits.current()).items():
        if isinstance(each, Labelled):
            arrays[title] = _rows_as_columns(each)
            if each.names[-1] is not None and each.values.dtype.kind == "f":
                arrays[f"{title} names"] = each.names[-1]
    return arrays


def _rows_as_columns(array: Labelled) -> np.ndarray:
    """Draws of a matrix, with the rows in the order of the columns of the same names."""
    rows, columns = [None, *array.names][-2:]
    if array.values.ndim < 3 or rows is None or columns is None or sorted(rows) != sorted(columns):
        return array.values
    return array.values.take(np.argsort(rows)[np.argsort(np.argsort(columns))], axis=-2)


def _table(found: Labelled | pd.DataFrame, title: str) -> np.ndarray | pd.DataFrame:
    if isinstance(found, pd.DataFrame):
        return found
    values, names = found
    if values.ndim > 2 or all(each is None for each in names):
        return values
    rows, columns = names if values.ndim == 2 else (names[0], [title or "value"])
    return pd.DataFrame(values, rows, columns)


@lru_cache(maxsize=1)  # several keys read one file
def _objects(content: bytes, name: str, _under: object) -> dict[str, Labelled | pd.DataFrame]:
    content = _unpacked(content, text.most_unpacked_bytes() + 1)
    text.require_unpacked_size(name, len(content))
    return dict(_Parsed(content, name).objects())


def _unpacked(content: bytes, most: int) -> bytes:
    for mark, unpack in _UNPACKERS.items():
        if content.startswith(mark):
            return unpack(io.BytesIO(content)).read(most)
    return content[:most]


class _Parsed:
    """One file's tree of R objects, and their values as R shows them."""

    def __init__(self, content: bytes, name: str) -> None:
        from rdata import parser  # slow to import

        self._name, self._cells = name, 0
        compact = dict(parser.DEFAULT_ALTREP_MAP)
        for kind in (b"compact_intseq", b"compact_realseq"):
            compact[kind] = partial(self._expanded, compact[kind])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about the file's extension, and unusual objects
            self._data = parser.parse_data(content, altrep_constructor_dict=compact)
        self._cells = 0

    def objects(self) -> Iterator[tuple[str, Labelled | pd.DataFrame]]:
        root = self._data.object
        variables = self._pairs(root) if root.info.type.name == "LIST" else {"": root}
        for title, each in variables.items():
            yield from self._within(each, title)

    def _expanded(self, expand: Any, sequence: Any) -> Any:
        """R stores 1:1e9 in a few bytes."""
        self._count(int(sequence.value[0]))
        return expand(sequence)

    def _count(self, cells: int) -> None:
        self._cells += cells
        require_size(self._name, self._cells)

    def _within(self, node: Any, title: str) -> Iterator[tuple[str, Labelled | pd.DataFrame]]:
        kind, attributes = node.info.type.name, self._pairs(node.attributes)
        if kind in _VECTORS and not title.startswith("."):  # such as .Random.seed
            yield title, self._array(node, attributes)
        elif kind == "VEC" and "data.frame" in self._words(attributes.get("class")):
            yield title, self._frame(node, attributes)
        elif kind == "VEC":
            keys = self._words(attributes.get("names")) or [""] * len(node.value)
            for place, (key, each) in enumerate(zip(keys, node.value, strict=True), start=1):
                own = key if key and keys.count(key) == 1 else str(place)
                yield from self._within(each, f"{title}.{own}" if title else own)

    def _array(self, node: Any, attributes: dict[str, Any]) -> Labelled:
        values = self._values(node)
        if "dim" in attributes:
            values = values.reshape(attributes["dim"].value, order="F")
        names = [attributes.get("names") if values.ndim == 1 else None] * values.ndim
        if "dimnames" in attributes:
            names = attributes["dimnames"].value
        return Labelled(values, [np.array(x) if (x := self._words(n)) else None for n in names])

    def _frame(self, node: Any, attributes: dict[str, Any]) -> pd.DataFrame:
        headings = self._words(attributes.get("names"))
        for heading, column in zip(headings, node.value, strict=True):
            shape = self._pairs(column.attributes).get("dim")
            if column.info.type.name not in _VECTORS or (shape and np.prod(shape.value[1:]) > 1):
                raise InputError(f"{self._name}: the column {heading!r} is not a plain vector")
        frame = pd.DataFrame(dict(enumerate(map(self._values, node.value))))
        rows = attributes["row.names"]
        if rows.info.type.name == "STR":  # numbers only say where a row once stood
            frame.index = pd.Index(self._words(rows))
        return frame.set_axis(headings, axis=1)

    def _values(self, node: Any) -> np.ndarray:
        """Floats, with NaN for NA; or text, with "NA"."""
        self._count(len(node.value))
        if node.info.type.name == "STR":
            return np.array(self._words(node), str)
        attributes = self._pairs(node.attributes)
        classes = self._words(attributes.get("class"))
        if "integer64" in classes:  # its bits are kept in a float's
            whole = node.value.view(np.int64)
            return np.where(whole == np.iinfo(np.int64).min, np.nan, whole)
        values = np.ma.filled(node.value.astype(float), np.nan)
        known = ~np.isnan(values)
        if not known.any():
            return values
        if "factor" in classes:
            words = np.array(self._words(attributes["levels"]))[values[known].astype(int) - 1]
        elif "Date" in classes:
            words = values[known].astype("datetime64[D]").astype(str)
        elif "POSIXct" in classes:
            words = values[known].round().astype("datetime64[s]").astype(str)
        elif node.info.type.name == "LGL":
            words = np.where(values[known], "TRUE", "FALSE")
        else:
            return values
        texts = np.full(len(values), "NA", object)
        texts[known] = words
        return texts.astype(str)

    def _pairs(self, node: Any) -> dict[str, Any]:
        """A pairlist, in which R keeps attributes and the variables of a workspace."""
        pairs = {}
        while node is not None and node.info.type.name == "LIST":
            if node.tag is not None:
                pairs[self._text((node.tag.referenced_object or node.tag).value)] = node.value[0]
            node = node.value[1]
        return pairs

    def _words(self, node: Any) -> list[str]:
        if node is None or node.info.type.name != "STR":
            return []
        return list(map(self._text, node.value))

    def _text(self, node: Any) -> str:
        from rdata.conversion import convert_char

        native = self._data.extra.encoding
        found = convert_char(node, default_encoding=native if native == "CP1252" else "utf-8")
        if isinstance(found, bytes):
            raise InputError(f"{self._name}: some text is not UTF-8. In R, apply enc2utf8 to it")
        return "NA" if found is None else found

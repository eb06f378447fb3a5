"""A user's file as a grid of text cells, however it was saved."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from gause.core.errors import InputError
from gause.io.text import MAX_FILE_BYTES, decode, read_bytes

MAX_CELLS = 5_000_000

_DELIMITERS = ("\t", ";", "|", ",", " ")
_NUMBER = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)([eEdD][-+]?\d+)?")
_COMMENT = re.compile(r"\s*#(\s|#|[^\t;,]*$)")
_MISSING = {"", "na", "n/a", "nan", "null", "none", "#n/a", "-", "?", ".", "<na>"}
_MINUSES = str.maketrans("−–—‐‑‒﹣－", "-" * 8)


@dataclass(frozen=True)
class Upload:
    """A file that is already in memory. It may stand wherever a path does."""

    name: str
    content: bytes

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank, with their numbers in the file."""

    name: str
    rows: list[list[str]]
    lines: list[int]
    delimiter: str | None = None  # None for a workbook, whose numbers need no guessing


def read_sheets(
    source: Path | Upload, *, sheet: str | int | None = None, encoding: str | None = None
) -> list[Sheet]:
    """A text file's one sheet; or a workbook's `sheet`, by name or from 1, or else all of them."""
    content, name = (
        source.content if isinstance(source, Upload) else read_bytes(source),
        str(source),
    )
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name}: an old .xls or protected workbook: save it as .xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, name, sheet)
    return [_delimited(decode(content, name, encoding), name)]


def looks_numeric(cell: str) -> bool:
    return _NUMBER.fullmatch(plain_signs(cell)) is not None


def is_missing(cell: str) -> bool:
    return plain_signs(cell).lower() in _MISSING


def plain_signs(cell: str) -> str:
    return cell if cell.isascii() else cell.translate(_MINUSES)


def _delimited(text: str, name: str) -> Sheet:
    if sum(map(text.count, "\t;|, \n")) > 3 * MAX_CELLS:
        raise InputError(f"{name}: more than the limit of {MAX_CELLS:,} cells")
    written = text.split("\n")
    lines = ["" if _COMMENT.match(line) else line for line in written]
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        lines[0], delimiter = "", declared[1]
    else:
        sample = [line for line in lines if line.strip()][:60]
        delimiter = max(_DELIMITERS, key=lambda each: _fitness(sample, each, name))
    # NumPy writes its heading as a comment, just above the numbers and as wide as they are.
    first = next((k for k, line in enumerate(lines) if line.strip()), 0)
    if first and written[first - 1].startswith("# "):
        (_, comment), *rest = _split([written[first - 1][2:], lines[first]], delimiter, name)
        if rest and len(comment) == len(rest[0][1]) and all(map(looks_numeric, rest[0][1])):
            lines[first - 1] = written[first - 1][2:]
    return _sheet(name, _split(lines, delimiter, name), delimiter)


def _fitness(sample: list[str], delimiter: str, name: str) -> tuple[float, int]:
    """How well a delimiter turns the lines into a table of numbers.

    Cutting decimal commas also gives numbers, but leaves pieces such as "5;1" behind.
    """
    try:
        rows = [[cell.strip() for cell in row] for _, row in _split(sample, delimiter, name)]
    except InputError:
        return -1.0, 0
    numbers = [sum(map(looks_numeric, row)) for row in rows]
    body = [row for row, count in zip(rows, numbers, strict=True) if count]
    debris = sum(
        bool(re.search(r"\d\s*[\t;|,\s]\s*[-+−]?\d", cell)) and not looks_numeric(cell)
        for row in body
        for cell in row
    )
    regular = max(Counter(map(len, body)).values(), default=0)
    return regular - debris, int(any(len(row) > 1 for row in body))


def _split(lines: list[str], delimiter: str, name: str) -> list[tuple[int, list[str]]]:
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        return [(reader.line_num, row) for row in reader]
    except csv.Error as error:
        raise InputError(
            f"{name}: line {reader.line_num}: {error}. Is a quote left open?"
        ) from None


def _workbook(content: bytes, name: str, wanted: str | int | None) -> list[Sheet]:
    import openpyxl

    try:
        if (
            sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > 3 * MAX_FILE_BYTES
        ):
            raise InputError(
                f"{name}: unpacks to more than the limit of {3 * MAX_FILE_BYTES // 2**20} MB"
            )
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it does not keep
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        pages = [
            page
            for k, page in enumerate(book.worksheets, start=1)
            if wanted in (None, k, page.title)
        ]
        if not pages:
            raise InputError(
                f"{name}: no sheet {wanted!r}: set sheet to one of {', '.join(book.sheetnames)}"
            )
        sheets, cells = [], 0
        for page in pages:
            page.reset_dimensions()  # some programs declare a million empty rows
            rows = []
            for line, row in enumerate(page.iter_rows(values_only=True), start=1):
                if (cells := cells + max(len(row), 1)) > MAX_CELLS:
                    raise InputError(f"{name}: more than the limit of {MAX_CELLS:,} cells")
                rows.append((line, ["" if value is None else str(value) for value in row]))
            sheets.append(_sheet(f"{name}, sheet {page.title}", rows))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises whatever its parser met
        raise InputError(f"{name}: not a readable xlsx workbook ({error})") from None
    return sheets


def _sheet(name: str, numbered: list[tuple[int, list[str]]], delimiter: str | None = None) -> Sheet:
    if sum(len(row) for _, row in numbered) > MAX_CELLS:
        raise InputError(f"{name}: more than the limit of {MAX_CELLS:,} cells")
    trimmed = [
        (line, [cell.replace("\xa0", " ").strip() for cell in row]) for line, row in numbered
    ]
    kept = [(line, row) for line, row in trimmed if any(row)]
    return Sheet(name, [row for _, row in kept], [line for line, _ in kept], delimiter)

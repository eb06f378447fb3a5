"""Cutting the text of a CSV file, or of any like it, into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain

import pyarrow as pa
import pyarrow.compute as pc

from gause.core.errors import InputError
from gause.io.cells import MINUSES, Kind, Sheet, kind_of, looks_numeric, require_size
from gause.io.chains import stan_preamble

_DELIMITERS = ("\t", ";", "|", ",", " ")
_CUT = "\0"  # which no text holds
_COMMENT = re.compile(r"\s*#(\s|##*\s|#+$|#[^#]|(?!N/A\s*$|\S+[!?]\s*$)[^\t;,]*$)")
_DEBRIS = re.compile(r"\d\s*[\t;|,\s]\s*[-+−]?\d")
_INDEX = re.compile(r"\[[\d, ]+\]")  # as in A[1, 2]
_CUT_INDEX = re.compile(r"(\w\[\d+)\0( ?\d+\])")  # the same, written without quotes
_MISGROUPED = re.compile(r"[.,](\d{0,2}|\d{4,})[.,]")
_SAMPLE_LINES, _SAMPLE_CELLS, _SAMPLE_CHARACTERS = 60, 40, 10_000
# Lines that are one number, but that a delimiter would cut in two.
_WITH_COMMA = re.compile(rf"[-+{MINUSES}]?\d+(,\d+)?([eE][-+]?\d+)?")
_WITH_SPACE = re.compile(r"\d{1,3}( \d{3})?")


def delimited_sheets(text: str, name: str, decimal: str | None = None) -> list[Sheet]:
    """The ways to cut the text. There are two if lines such as 1,5 may hold one number or two."""
    written = text.split("\n")
    require_size(name, len(written))
    skipped = stan_preamble(written) if re.search("(?i)lp__", text[:100_000]) else set()
    lines = ["" if k in skipped or _COMMENT.match(line) else line for k, line in enumerate(written)]
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        lines[0], delimiters = "", [declared[1]]
    else:
        delimiters = _delimiters(_sample(lines), name, decimal)
    _restore_heading(lines, written, delimiters[0], name)
    return [_sheet(lines, delimiter, name) for delimiter in delimiters]


def _sheet(lines: list[str], delimiter: str, name: str) -> Sheet:
    rows = dict(_marked(lines, delimiter, name))
    require_size(name, sum(row.count(_CUT) + 1 for row in rows.values()))
    cells = pc.split_pattern(pa.array(rows.values(), pa.string(), size=len(rows)), _CUT)
    return Sheet.of_texts(name, cells, list(rows), delimiter=delimiter)


def _sample(lines: list[str]) -> list[str]:
    sample: list[str] = []
    for line in filter(str.strip, lines):
        enough = len(sample) > 2 and sum(map(len, sample)) > _SAMPLE_CHARACTERS
        if enough or len(sample) == _SAMPLE_LINES:
            break
        tabbed = "\t" in line.strip()  # then a tab at either end borders an empty cell
        sample.append(line.strip(" " if tabbed else None)[: 10 * _SAMPLE_CHARACTERS])
    return sample


def _delimiters(sample: list[str], name: str, decimal: str | None) -> list[str]:
    """The best, or both that and one which leaves a column of numbers such as 1,5 whole."""
    headed = (
        bool(sample) and kind_of(sample[0]) == Kind.TEXT and not re.search(r"[,;\t|]", sample[0])
    )
    body = sample[1:] if headed else sample
    cut = [line for line in body if "," in line]
    if cut and decimal != "." and all(map(_WITH_COMMA.fullmatch, body)):
        named_above = body == [cut[0].partition(",")[0], cut[0]]
        may_be_two = named_above or (cut == body and not headed)
        return [",", ";"] if may_be_two and decimal is None else [";"]
    present = [each for each in _DELIMITERS if each == "\t" or any(each in line for line in sample)]
    best = max(present, key=lambda each: _fitness(sample, each, name))
    if best == " " and all(map(_WITH_SPACE.fullmatch, sample)):
        return [" ", ";"]
    return [best]


def _fitness(sample: list[str], delimiter: str, name: str) -> tuple[float, int]:
    """How well a delimiter turns the lines into a table of numbers.

    Cutting decimal commas also gives numbers, but leaves pieces such as "5;1" behind.
    """
    try:
        rows = _split(sample, delimiter, name)
    except InputError:
        return -1.0, 0
    meant = (Kind.NUMBER, Kind.FAULT)
    body = [row for row in rows if any(kind_of(cell) in meant for cell in row[:_SAMPLE_CELLS])]
    cells = [cell for row in body for cell in row[:_SAMPLE_CELLS]]
    debris: float = sum(map(_is_debris, cells))
    if delimiter == " ":  # a space within a name leaves pieces such as "minor,0.25"
        debris += sum(bool(re.search(r"[;|,][^\d]|[^\d][;|,]", cell)) for cell in cells) / 2
    regular = max(Counter(map(len, body)).values(), default=0)
    return regular - debris, int(any(len(row) > 1 for row in body))


def _is_debris(cell: str) -> bool:
    """Whether a cell is several numbers that another delimiter would have parted."""
    return bool((_MISGROUPED if looks_numeric(cell) else _DEBRIS).search(_INDEX.sub("", cell)))


def _restore_heading(lines: list[str], written: list[str], delimiter: str, name: str) -> None:
    """NumPy writes its heading as a comment, just above the numbers and as wide as they are."""
    first = next((k for k, line in enumerate(lines) if line.strip()), 0)
    if first and written[first - 1].startswith("# "):
        comment = written[first - 1][2:]
        rows = _split([comment, lines[first]], delimiter, name)
        if len(rows) == 2 and len(rows[0]) == len(rows[1]) and all(map(looks_numeric, rows[1])):
            lines[first - 1] = comment


def _split(lines: list[str], delimiter: str, name: str) -> list[list[str]]:
    marked = _marked(lines, delimiter, name)
    return [[cell.strip() for cell in row.split(_CUT)] for _, row in marked]


def _marked(lines: list[str], delimiter: str, name: str) -> Iterator[tuple[int, str]]:
    """Each row's line number, and its text with `_CUT` between the cells.

    Arrow then cuts them all at once, without a Python string for each cell. Only a line with
    quotes needs `csv`.
    """
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    remaining = enumerate(lines, start=1)
    for number, line in remaining:
        if '"' in line:
            continued = (each + "\n" for _, each in chain([(number, line)], remaining))
            try:
                cells = next(csv.reader(continued, delimiter=delimiter, skipinitialspace=True))
            except csv.Error as error:
                raise InputError(f"{name}: line {number}: {error}. Is a quote left open?") from None
            yield number, _CUT.join(cells)
        elif delimiter == " " and line:
            yield number, _CUT.join(filter(None, line.split(" ")))
        elif line:
            cut = line.replace(delimiter, _CUT)
            yield number, _CUT_INDEX.sub(r"\1,\2", cut) if delimiter == "," and "[" in line else cut

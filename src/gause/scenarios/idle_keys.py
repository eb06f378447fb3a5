"""Warnings of keys that a scenario sets and that have no effect."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from gause.io.cells import Kind, Sheet, looks_numeric
from gause.io.headings import stem
from gause.io.names import is_whole, likeness
from gause.scenarios.keys import Context, Keys
from gause.scenarios.sources import each_file, file_of

_OF_FILES = ("sheet", "encoding", "decimal", "header", "row_names", "columns", "where", "missing")
_MATRICES = ("matrix", "harm", "benefit", "overlap", "interaction")


def idle_key_warnings(keys: Keys, context: Context) -> Iterator[str]:
    """Call it once the model has been built, so that `context` has seen every name."""
    given, values = keys.model_fields_set, [keys.value(key) for key in keys.table_keys()]
    sheets = [each for each in context.words if isinstance(each, Sheet)]
    has_files = any(file_of(each) is not None or each_file(each) for each in values)
    if not has_files and not context.files:
        for key in sorted(given.intersection(_OF_FILES)):
            yield f"{key} says how to read a file, and none is given, so it does nothing"
    elif sheets:
        untitled = len(sheets) >= len(context.files) and not any(each.title for each in sheets)
        if "sheet" in given and untitled:
            yield "sheet chooses within a workbook or an archive, and none is given"
        for key, words in [("columns", keys.columns.values()), ("where", keys.where)]:
            headings = [each for each in words if isinstance(each, str)]
            for word in _unseen(headings, sheets, part=True):
                yield f"{key} names {word!r}, which no table has, so it does nothing"
    if keys.missing == "drop" and getattr(keys, "patches", None) is None:
        yield 'missing = "drop" leaves out patches that lack coordinates. For a species, use ignore'
    matrices = [getattr(keys, key, 0) for key in _MATRICES]
    if "affected" in given and all(isinstance(each, int | float) for each in matrices):
        yield (
            "affected turns a matrix of species, and none is given. To turn a connectivity, write "
            'connectivity = { file = "…", affected = "columns" }'
        )
    own = [
        word
        for each in values
        if file_of(each) is not None and isinstance(each, dict)
        for word in each.get("ignore", ())
    ]
    for word in _unseen([*keys.ignore, *own], context.words):
        yield f"ignore names {word!r}, which is no species, patch, row or column: is it misspelt?"


def _unseen(
    wanted: Iterable[str | int], seen: Sequence[Sheet | Sequence[str]], *, part: bool = False
) -> list[str]:
    """With `part`, a word may be only a part of a cell, as A is of A[1,2]."""
    if not (words := list(map(str, wanted))):
        return []
    cells: set[str] = set()
    for each in seen:
        cells.update(_names_in(each) if isinstance(each, Sheet) else each)
    forms = {form(cell) for cell in cells for form in (likeness, stem)}
    among = " ".join(forms) if part else forms
    return [word for word in words if likeness(word) not in among]


def _names_in(sheet: Sheet) -> set[str]:
    """Its words, and its whole numbers."""
    written = sheet.texts.unique().to_pylist()
    typed = np.unique(sheet.typed[(sheet.kinds == Kind.NUMBER) & (sheet.typed % 1 == 0)])
    kept = {cell for cell in written if is_whole(cell) or not looks_numeric(cell)}
    return kept | {f"{number:.0f}" for number in typed} | {sheet.title}

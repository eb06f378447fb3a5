"""Choosing, among the interpretations of a file, the one that agrees with the other keys.

    formats    the file's grids of typed cells
    header_layouts    for each grid, which rows and columns may be names
    matrices, vectors, patches    for each of those tables, what it would mean
    here       the readings are weighed, and one is taken or all are refused

A reading is weighed by its shape and names alone. Its numbers are parsed once it has been chosen,
so a bad cell is reported, and never makes a wrong reading the only one left.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Generic, TypeAlias, TypeVar

import pandas as pd

from gause.core.errors import InputError
from gause.io.arrays import frame_sheet
from gause.io.cells import Sheet, Upload
from gause.io.choices import AmbiguousError, Choice, sheet_choices
from gause.io.formats import read_sheets
from gause.io.header_layouts import framings
from gause.io.headings import VECTORS, error_columns, is_parameter, mentions, stem
from gause.io.names import is_counting, listed, shared
from gause.io.options import Options
from gause.io.tables import Table

Found = TypeVar("Found")


@dataclass(frozen=True)
class Known:
    """What the other keys and files say about the species, or the patches."""

    size: int | None = None
    names: Sequence[Sequence[str]] = ()  # each way in which they are called

    def share(self, names: Sequence[str] | None) -> float:
        """How many of `names` are known, from 0 to 1."""
        if not names:
            return 0
        return max((shared(names, each) for each in self.names), default=0) / len(names)


@dataclass(frozen=True)
class Reading(Generic[Found]):
    """One thing that a table may mean.

    Attributes:
        table: The rows that it uses.
        size: How many species or patches it has.
        names: Theirs, if it has any.
        cells: What tells it from another reading of the same rows, such as the columns used.
        take: Parses the numbers.
        strained: Whether it is so poor a fit that any other is better.
        notes: How the table was understood.
        warnings: Signs that this may be wrong.
    """

    table: Table
    size: int
    names: list[str] | None
    cells: Hashable
    take: Callable[[], Found]
    strained: bool = False
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()


Interpreter: TypeAlias = Callable[[Table], Iterable[Reading[Found]]]


@dataclass(frozen=True)
class Reader:
    """Reads tables under the user's keys, and in the light of what is known.

    Attributes:
        options: The user's keys.
        known: What the rest of the scenario says.
        key: The key that the table is for, after which a sheet may be called.
    """

    options: Options = field(default_factory=Options)
    known: Known = field(default_factory=Known)
    key: str = ""

    def sheets(self, source: Upload | pd.DataFrame) -> list[Sheet]:
        if isinstance(source, pd.DataFrame):
            return [frame_sheet(source, f"the DataFrame {self.key}".strip())]
        sheets = read_sheets(source, self.options)
        return [sheet for sheet in sheets if sheet.kinds.size] or sheets[:1]

    def choose(self, sheets: list[Sheet], interpret: Interpreter[Found]) -> Reading[Found]:
        """The one reading that fits best."""
        readings: dict[str, list[Reading[Found]]] = {}
        failures: dict[str, InputError] = {}
        for sheet in self._by_title(sheets):
            try:
                found = self._readings(sheet, interpret)
            except InputError as error:
                failures.setdefault(sheet.name, error)
            else:
                readings.setdefault(sheet.name, []).extend(found)
        if not readings and len(failures) == 1:
            raise next(iter(failures.values()))
        file = sheets[0].name.removesuffix(sheets[0].title).rpartition(", ")[0]
        if not readings:
            reasons = " | ".join(map(str, failures.values()))
            raise AmbiguousError(
                f'{file}: no sheet fits ({reasons}): choose one with sheet = "NAME"',
                sheet_choices(sheet.title for sheet in sheets),
            )

        # Names tell the readings of one sheet apart, but not estimates from their errors.
        rivals = _best(readings.values(), lambda each: max(map(self._fit, each)))
        if len(rivals) > 1:
            titles = [each[0].table.sheet.title for each in rivals]
            raise AmbiguousError(
                f"{file}: several sheets fit ({', '.join(titles)}): choose one with "
                f'sheet = "{titles[0]}"',
                sheet_choices(titles),
            )
        return self._among(rivals[0])

    def possible(self, sheets: list[Sheet], interpret: Interpreter[Found]) -> list[Reading[Found]]:
        """Every reading, however far-fetched: two files may each confirm one of the other's."""
        readings: list[Reading[Found]] = []
        for sheet in self._by_title(sheets):
            with suppress(InputError):
                for table in framings(sheet, self.options):
                    with suppress(InputError):
                        readings += interpret(table)
        return readings

    def _among(self, readings: list[Reading[Found]]) -> Reading[Found]:
        """The best reading of one sheet, or of one text that can be cut in two ways."""
        two_cuts = len({each.table.sheet for each in readings}) > 1
        # The numbers 0,5 and 1,2 start with 0 and 1 by chance.
        by_chance = two_cuts and any(is_counting(sorted(each.names or ())) for each in readings)

        def merit(reading: Reading[Found]) -> tuple[object, ...]:
            return self._fit(reading), 0 if by_chance else self.known.share(reading.names)

        best = _best(readings, merit)
        distinct = {(r.table.sheet, r.table.rows[0], r.cells): r for r in reversed(best)}
        if len(distinct) > 1:
            rivals = list(distinct.values())[::-1]
            ways = "; or ".join(f"{_described(each)} (set {_keys(each)})" for each in rivals)
            raise AmbiguousError(
                f"{rivals[0].table.name}: its first row or column may be names: it holds {ways}",
                map(_choice, rivals),
            )
        return best[0]

    def _by_title(self, sheets: list[Sheet]) -> list[Sheet]:
        """A sheet that is called after this key is the one, and one called after another is not."""

        def title(sheet: Sheet) -> str:
            return stem(sheet.title.rpartition(".")[2])

        own = [s for s in sheets if title(s) and title(s) in VECTORS.get(self.key, [self.key])]
        if self.key == "matrix_se":
            errors = [sheets[k] for k in error_columns([s.title for s in sheets])]
            own = own or [s for s in errors if not mentions(s.title, VECTORS["growth"])]
        others = [s for s in sheets if self.key not in VECTORS or not is_parameter(title(s))]
        return own or others or sheets

    def _readings(self, sheet: Sheet, interpret: Interpreter[Found]) -> list[Reading[Found]]:
        readings, failures, far_fetched = [], [], []
        for table in framings(sheet, self.options):
            try:
                found = list(interpret(table))
            except InputError as error:
                failures.append(error)
                continue
            for reading in found:
                right_size, _ = self._fit(reading)
                if not table.tentative or (right_size and self.known.share(reading.names) >= 0.5):
                    readings.append(reading)
                elif right_size:
                    far_fetched.append(reading)
        if readings:
            return readings
        failure = failures[0] if failures else InputError(f"{sheet.name}: it holds no such table")
        for reading in far_fetched[:1]:
            if reading.table.header_guessed or reading.table.label == 0:
                others = failure.choices if isinstance(failure, AmbiguousError) else ()
                raise AmbiguousError(
                    f"{failure}. If it holds {_described(reading)}, set {_keys(reading)}",
                    [*others, _choice(reading)],
                )
        raise failure

    def _fit(self, reading: Reading[Found]) -> tuple[bool, bool]:
        return self.known.size in (None, reading.size), not reading.strained


def _best(items: Iterable[Found], merit: Callable[[Found], tuple[object, ...]]) -> list[Found]:
    scored = [(merit(item), item) for item in items]
    top = max(score for score, _ in scored)
    return [item for score, item in scored if score == top]


def _described(reading: Reading[Found]) -> str:
    names = f"named {listed(reading.names, 3)}" if reading.names else "without names"
    return f"{reading.size} species {names}"


def _choice(reading: Reading[Found]) -> Choice:
    keys = {"header": any(reading.table.heading), "row_names": reading.table.label is not None}
    return Choice(_described(reading), keys)


def _keys(reading: Reading[Found]) -> str:
    return " and ".join(f"{key} = {value}" for key, value in _choice(reading).keys.items()).lower()

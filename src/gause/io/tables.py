"""A sheet as a table, under one choice of its header row and its column of names."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.io.cells import Flags, Kind, Sheet, fault_of, kind_of
from gause.io.choices import AmbiguousError, Choice
from gause.io.headings import REMARKS, stem
from gause.io.names import is_counting, likeness, listed, positions, simplified
from gause.io.numbers import first_with, parse_numbers, shown_mark
from gause.io.options import Options


@dataclass(frozen=True, eq=False)
class Table:
    """The data of a sheet, without any title above or notes below.

    Attributes:
        sheet: Where the cells are.
        options: The user's keys.
        rows: The sheet's rows that hold data.
        columns: The sheet's columns that are in use. Methods count rows and columns within these.
        heading: The name of each column, or a blank.
        footing: The row below the data, where some workbooks put the names of the columns.
        label: The column that names the rows.
        indices: Columns that name or number the rows, and so hold no data.
        header_guessed: Whether the heading could have been a row of data.
        tentative: Whether this view is too far-fetched unless other keys have the same names.
        overhang: The columns to the right of where the heading's line ended.
        parent: The table from which these rows were chosen.
        filtered: The columns by which the key `where` has chosen rows.
    """

    sheet: Sheet
    options: Options
    rows: Ints
    columns: Ints
    heading: list[str]
    footing: list[str]
    label: int | None = None
    indices: tuple[int, ...] = ()
    header_guessed: bool = False
    tentative: bool = False
    overhang: tuple[int, ...] = ()
    parent: "Table | None" = None
    filtered: tuple[str, ...] = ()
    _words: dict[int, list[str]] = field(default_factory=dict, init=False, repr=False)
    _marks: dict[tuple[int, ...], str | None] = field(default_factory=dict, init=False, repr=False)

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def name(self) -> str:
        return self.sheet.name

    @property
    def whole(self) -> "Table":
        """With every row that was left out."""
        return self if self.parent is None else self.parent

    @property
    def lines(self) -> Ints:
        return self.sheet.lines[self.rows]

    @cached_property
    def kinds(self) -> NDArray[np.uint8]:
        return self.sheet.kinds[self.rows].take(self.columns, axis=1)

    def column(self, index: int) -> list[str]:
        if index not in self._words:
            self._words[index] = self.sheet.words(self.rows, int(self.columns[index]))
        return self._words[index]

    @property
    def labels(self) -> list[str] | None:
        return None if self.label is None else self.column(self.label)

    @cached_property
    def text_columns(self) -> list[int]:
        """Those of names or remarks: most of what they hold is no number."""
        texts = np.sum(self.kinds == Kind.TEXT, axis=0)
        numbers = self.sheet.numeric[self.rows].sum(axis=0)[self.columns]
        return np.flatnonzero((texts > numbers) | ~self.kinds.any(axis=0)).tolist()

    @cached_property
    def number_columns(self) -> list[int]:
        others = {*self.text_columns, *self.indices, self.label}
        return [index for index in range(len(self.columns)) if index not in others]

    @cached_property
    def ignored(self) -> set[int]:
        """The columns that the key `ignore` names."""
        return {k for name in self.options.ignore if (k := self.find(str(name))) is not None}

    def find(self, wanted: str) -> int | None:
        """The column with this heading: as it is, or else but for case, punctuation and a unit."""
        if wanted and wanted in self.heading:
            return self.heading.index(wanted)
        for form in (simplified, stem):
            found = [form(heading) for heading in self.heading]
            if simplified(wanted) and simplified(wanted) in found:
                return found.index(simplified(wanted))
        return None

    def find_any(self, terms: Iterable[str], among: Sequence[int]) -> list[int]:
        """The columns that are headed by the first of `terms` that is there."""
        for term in terms:
            if found := [k for k in among if stem(self.heading[k]) == term]:
                return found
        return []

    def assigned(self, role: str) -> int | None:
        """The column that the key `columns` gives a role, by its heading or its number from 1."""
        if (wanted := self.options.columns.get(role)) is None:
            return None
        if isinstance(wanted, int) and 1 <= wanted <= len(self.columns):
            return wanted - 1
        if (found := self.find(str(wanted))) is None:
            raise InputError(
                f"{self.name}: columns.{role} is {wanted!r}, but its headings are "
                f"{listed(list(filter(None, self.heading)), 12)}"
            )
        return found

    def keep(self, rows: Flags | Sequence[bool]) -> Self:
        if not np.any(rows):
            raise InputError(f"{self.name}: no row is left")
        if np.all(rows):
            return self
        return replace(self, rows=self.rows[np.asarray(rows)], parent=self.whole)

    def without_rows(self, names: Iterable[str | int]) -> Self:
        """Less the rows with these names."""
        if self.labels is None or not (wanted := list(map(str, names))):
            return self
        dropped = set(positions(wanted, self.labels))
        return self.keep([k not in dropped and n not in wanted for k, n in enumerate(self.labels)])

    def selected(self, sparing: int | None = None) -> Self:
        """The rows that match `where`, in those of its columns that are here."""
        table = self
        for heading, wanted in self.options.where.items():
            if (column := self.find(heading)) is None or column == sparing:
                continue
            cells = table.column(column)
            matching = _matching(wanted if isinstance(wanted, list) else [wanted], cells)
            if not matching:
                raise InputError(
                    f"{self.name}: where: no row has {wanted!r} in the column {heading!r}, which "
                    f"holds {listed(list(dict.fromkeys(cells)))}"
                )
            table = table.keep([cell in matching for cell in cells])
            table = replace(table, filtered=(*table.filtered, heading))
        return table

    def require_unique(
        self, keys: Sequence[object], what: str, values: Sequence[int], otherwise: str = ""
    ) -> None:
        """Refuse rows that repeat a key. Say which column parts them, or else `otherwise`."""
        seen: dict[object, int] = {}
        for row, key in enumerate(keys):
            if (earlier := seen.setdefault(key, row)) != row:
                advice, choices = self._how_to_part(keys, values)
                raise AmbiguousError(
                    f"{self.name}: line {self.lines[row]}: duplicate {what} {key!r}, as on line "
                    f"{self.lines[earlier]}{advice or otherwise}",
                    choices,
                )

    def require_headings(self) -> None:
        """Refuse numbers beyond the last heading, as when decimal commas were taken to cut."""
        beyond = self.kinds[:, list(self.overhang)] == Kind.NUMBER
        for row in np.flatnonzero(beyond.any(axis=1)):
            raise InputError(
                f"{self.name}: line {self.lines[row]} has more cells than the heading. If its "
                "commas mark decimals, save it with semicolons between the cells"
            )

    def numbers(self, columns: Sequence[int]) -> Floats:
        """The cells of `columns`, with NaN for missing ones."""
        kinds, places = self.kinds.take(list(columns), axis=1), self._places(columns)
        values = self.sheet.typed.take(self.rows, axis=0).take(self.columns[list(columns)], axis=1)
        written = (kinds == Kind.NUMBER) & np.isnan(values)
        texts = self.sheet.texts.take(places[written])
        decimal = self.options.decimal or shown_mark(texts) or self._mark_elsewhere(columns)
        if decimal is None and (k := first_with(texts, ",")) is not None:
            if self.sheet.delimiter != ";":
                row, column = np.argwhere(written)[k]
                raise AmbiguousError(
                    f"{self.place(row, columns[column])}: the comma in "
                    f'{texts[k].as_py()!r} may mark decimals or thousands: set decimal = "," or '
                    'decimal = "."',
                    [
                        Choice("Commas mark decimals", {"decimal": ","}),
                        Choice("Commas mark thousands", {"decimal": "."}),
                    ],
                )
            decimal = ","
        values[written] = parse_numbers(texts, decimal or ".")
        bad = (kinds > Kind.MISSING) & ~np.isfinite(values)
        if bad.any():
            row, column = np.argwhere(bad)[0]
            cell = self.column(columns[column])[row]
            count = f" ({bad.sum()} cells cannot be read)" if bad.sum() > 1 else ""
            raise InputError(
                f"{self.place(row, columns[column])}: {cell!r} is {fault_of(cell)}{count}"
            )
        return values

    def complete(self, columns: Sequence[int]) -> Floats:
        """`numbers`, where none may be missing."""
        values = self.numbers(columns)
        for row, column in np.argwhere(np.isnan(values)):
            raise self.missing_value(row, columns[column])
        return values

    def missing_value(self, row: int, column: int, name: str = "") -> InputError:
        """With the key that leaves out whose value it is: by default the row's or the column's."""
        name = name or (self.labels[row] if self.labels and len(self) > 1 else "")
        name = name or (self.heading[column] if len(self) == 1 else "")
        message = f"{self.place(row, column)}: the value is missing"
        if not name:
            return InputError(message)
        return AmbiguousError(
            f'{message}. To leave {name!r} out, set ignore = ["{name}"]',
            [Choice(f"Leave out “{name}”", {"ignore": [name]})],
        )

    def title(self, column: int) -> str:
        return repr(self.heading[column]) if self.heading[column] else str(column + 1)

    def cell(self, row: int, column: int) -> str:
        return f"line {self.lines[row]}, column {self.title(column)}"

    def place(self, row: int, column: int) -> str:
        return f"{self.name}: {self.cell(row, column)}"

    def _mark_elsewhere(self, columns: Sequence[int]) -> str | None:
        """The decimal mark in the rows that were left out, or in columns of nothing but numbers.

        One draw or treatment may have only numbers such as 1,234, which show no mark.
        """
        if self.parent is not None and (mark := self.parent._mark_in(tuple(columns))):
            return mark
        pure = tuple(
            k
            for k in self.number_columns
            if k not in self.ignored
            and stem(self.heading[k]) not in REMARKS
            and self.kinds[:, k].max() == Kind.NUMBER
        )
        return self._mark_in(pure)

    def _mark_in(self, columns: tuple[int, ...]) -> str | None:
        if columns not in self._marks:
            places = self._places(columns)[self.kinds[:, list(columns)] == Kind.NUMBER]
            self._marks[columns] = shown_mark(self.sheet.texts.take(places))
        return self._marks[columns]

    def _places(self, columns: Sequence[int]) -> Ints:
        """Where the cells of `columns` are among the sheet's texts."""
        return self.rows[:, None] * self.sheet.kinds.shape[1] + self.columns[list(columns)]

    def _how_to_part(
        self, keys: Sequence[object], values: Sequence[int]
    ) -> tuple[str, list[Choice]]:
        def groups(column: int) -> int:
            return len(set(zip(keys, self.column(column), strict=True)))

        def merit(column: int) -> tuple[bool, float]:
            """Treatments are few words, each of which goes with many keys."""
            return column in self.text_columns, groups(column) / len(set(self.column(column)))

        parting = [
            k
            for k, heading in enumerate(self.heading)
            if heading
            and k not in values
            and groups(k) > len(set(keys))
            and not is_counting(self.column(k))
            and (len(set(self.column(k))) < len(self) or len(set(keys)) == 1)
        ]
        if not parting:
            return "", []
        column = max(parting, key=merit)
        heading, cells = self.heading[column], list(dict.fromkeys(self.column(column)))
        key = heading if heading.isascii() and heading.isidentifier() else f'"{heading}"'
        verb = "add to where:" if self.filtered else "choose one with where ="
        advice = f'. The column {heading!r} has {listed(cells)}: {verb} {{ {key} = "{cells[0]}" }}'
        return advice, [
            Choice(f"Rows where {heading} is “{cell}”", {"where": {heading: cell}})
            for cell in cells
        ]


def _matching(wanted: Sequence[object], cells: list[str]) -> set[str]:
    """The cells that are one of `wanted`: as written, or else but for case or a number's form."""

    def form(cell: str) -> str:
        numeric = kind_of(cell) == Kind.NUMBER
        if numeric and cell.startswith("-"):
            return "-" + likeness(cell[1:])
        return likeness(cell) if numeric else cell.casefold()

    present, found = set(cells), set()
    for word in map(str, wanted):
        found |= {word} & present or {cell for cell in present if form(cell) == form(word)}
    return found

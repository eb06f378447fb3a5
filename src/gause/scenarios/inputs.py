"""How every model gets its matrices and vectors, in one order of species."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import species_names
from gause.core.errors import InputError
from gause.io import limits
from gause.io.choices import AmbiguousError, Choice
from gause.io.matrices import matrix_in
from gause.io.names import is_counting, listed, positions
from gause.io.reading import Known, Reading
from gause.io.tables import Table
from gause.io.values import Matrix, Named
from gause.io.vectors import vector_in
from gause.scenarios.keys import Context, Keys, Species
from gause.scenarios.roster import DEFAULT, REST, Roster
from gause.scenarios.sources import Sources


class Inputs:
    """Reads a model's keys, each in the light of the others.

    The species take their order from the key `species`, or else from the first matrix or vector
    that has names. One number is left as it is, for the model to spread.

    Args:
        keys: The model's.
        context: Takes the remarks.
        species: Their names or number, if a key gives that.
    """

    def __init__(self, keys: Keys, context: Context, species: Species = None) -> None:
        self.keys, self.context = keys, context
        self.sources = Sources(keys, context)
        self.species = Roster("species", context)
        self.main_table: Table | None = None
        if species is not None:
            names = list(species_names(species))
            limits.require_species("species", len(names))
            self.species.size = len(names)
            self.species.names = names if isinstance(species, list) else None

    def read(
        self, matrices: Mapping[str, float | None], vectors: Sequence[str]
    ) -> dict[str, Floats]:
        """The value of each key that is given.

        Args:
            matrices: Their keys, each with the value of its diagonal if the model fixes that.
            vectors: The keys with one value a species.
        """
        vectors = [key for key in vectors if self.is_given(key)]
        roster, named_by_key = self.species, self.species.names is not None
        squares = {}
        for key, diagonal in matrices.items():
            squares[key] = matrix = self.matrix(key, diagonal, roster, vectors)
            if matrix.values.ndim == 2 and roster.size not in (None, len(matrix.values)):
                raise InputError(
                    f"{matrix.where} has {len(matrix.values)} rows for {roster.size} species"
                )
            if named_by_key:
                roster.rename(matrix)
            roster.enrol(matrix)
        rows = {}
        for key in vectors:
            rows[key] = self.vector(key, self._known(roster, vectors))
            roster.enrol(rows[key])
        if not self.sources.has_unread():
            self.sources.require_where_used()

        for key, found in (squares | rows).items():
            if key in self.sources:
                self._check_unnamed(key, found)
        values = {key: roster.arrange(found) for key, found in rows.items()}
        for key, found in squares.items():
            order = roster.order(found)
            values[key] = found.values if order is None else found.values[np.ix_(order, order)]
        return values

    def named_species(self) -> list[str] | int:
        """Their names, or else their number."""
        if self.species.size is None:
            raise InputError("this model needs the key 'species': their names, or how many")
        return self.species.names or self.species.size

    def matrix(
        self, key: str, diagonal: float | None, roster: Roster, vectors: Sequence[str] = ()
    ) -> Named:
        """A square matrix whose rows are affected, or one number."""
        options = self.sources.options(key)
        if key not in self.sources:
            values = checks.floats(key, self.keys.value(key))
            values = checks.square(key, values) if values.ndim else values
            return Named(values.T if options.affected == "columns" else values, None, key, options)
        known = self._known(roster, vectors)
        try:
            reading = self._choose_matrix(key, known)
        except InputError:
            # What the matrix leaves open, the other files may settle.
            reading = self._choose_matrix(key, self._with_files(known, vectors))
        if key == self.sources.main:
            self.main_table = reading.table.whole
        return self.without_gaps(self.sources.take(key, reading), diagonal)

    def vector(self, key: str, known: Known) -> Named:
        """One value a species, or one number."""
        if key not in self.sources:
            return self.typed(key)
        if (word := self.heading(key)) is not None and self.main_table is not None:
            require_heading(self.main_table, word, key)
            reading = next(vector_in(self.main_table, key, known, word))
        else:
            reading = self.sources.choose(key, partial(vector_in, key=key, known=known), known)
        return self.sources.take(key, reading)

    def typed(self, key: str) -> Named:
        """A value that stands in the scenario itself."""
        value, options = self.keys.value(key), self.sources.options(key)
        if not isinstance(value, Mapping | pd.Series):
            return Named(checks.floats(key, value), None, key, options)
        names = [str(name) for name, _ in value.items()]
        numbers = checks.floats(key, [number for _, number in value.items()])
        if numbers.ndim != 1 or not names:
            raise InputError(f"{key} must have one number for each name")
        automatic = isinstance(value, pd.Series) and isinstance(value.index, pd.RangeIndex)
        return Named(numbers, names, key, options, automatic, by_hand=True)

    def heading(self, key: str) -> str | None:
        """A key's value, if that is a column or row of the main table and so no file."""
        if (word := self.sources.word(key)) is None:
            return None
        in_table = self.main_table is not None and self.main_table.find(word) is not None
        return word if in_table or not self.sources.is_file(word) else None

    def is_given(self, key: str) -> bool:
        field = type(self.keys).model_fields.get(key)
        optional = field is not None and field.default is None
        return not optional or self.keys.value(key) is not None

    def _check_unnamed(self, key: str, found: Named) -> None:
        """A file without names must have the right length, and the user is told how it is used."""
        size, length = self.species.size, found.values.shape[-1]
        if found.names and (not is_counting(found.names) or self.species.order(found)):
            return
        if length != size:
            message = f"{found.where}: it has {length} values of {key} for {size} species"
            if length - 1 == size:
                message += (
                    f'. If the first is a heading, write {key} = {{ file = "…", header = true }}'
                )
            raise InputError(message)
        if self.species.names:
            self.context.notes.append(f"{found.where} has no names, so it is matched by position.")

    def _choose_matrix(self, key: str, known: Known) -> Reading[Matrix]:
        words = {}
        if key == self.sources.main:
            words = {each: word for each in self.keys.table_keys() if (word := self.heading(each))}

        def interpret(table: Table) -> list[Reading[Matrix]]:
            readings = list(matrix_in(table, known, list(words.values())))
            for owner, word in words.items():
                require_heading(table, word, owner)
            return readings

        return self.sources.choose(key, interpret, known)

    def _known(self, roster: Roster, vectors: Sequence[str]) -> Known:
        """What the roster has so far, and what the vectors in the scenario itself add to it."""
        size, names = roster.size, list(roster.known.names)
        for found in (self.typed(key) for key in vectors if key not in self.sources):
            if found.values.ndim == 1 and {DEFAULT, REST}.isdisjoint(found.names or ()):
                size = size or len(found.values)
                if found.names:
                    names.append(found.names)
        return Known(size, names)

    def _with_files(self, known: Known, vectors: Sequence[str]) -> Known:
        """`known`, with what the vectors' files suggest. Their faults are raised in their turn."""
        size, names = known.size, list(known.names)
        for key in vectors:
            if key in self.sources and self.heading(key) is None:
                interpret = partial(vector_in, key=key, known=Known())
                with suppress(InputError):
                    readings = self.sources.possible(key, interpret)
                    names += [each.names for each in readings if each.names]
                    size = size or self.sources.choose(key, interpret, Known()).size
        return Known(size, names)

    def without_gaps(self, found: Matrix, diagonal: float | None) -> Named:
        values = found.values.copy()
        if diagonal is not None:
            np.fill_diagonal(values, np.nan_to_num(np.diag(values), nan=diagonal))
        gaps = np.argwhere(np.isnan(values))
        if len(gaps):
            count = "1 missing cell" if len(gaps) == 1 else f"{len(gaps)} missing cells"
            if found.options.missing != "zero":
                raise AmbiguousError(
                    f"{found.where}: the matrix has {count}, the first at {found.gap(*gaps[0])}. "
                    'To read them as zero, set missing = "zero"',
                    [Choice("Read missing cells as zero", {"missing": "zero"})],
                )
            self.context.notes.append(f"Took {count} as zero.")
            values[np.isnan(values)] = 0
        return replace(found, values=values)


def require_heading(table: Table, word: str, key: str = "") -> None:
    """Refuse a word that is no file, and names neither a column of the table nor any rows."""
    if table.find(word) is not None:
        return
    if all(positions([word], list(set(table.column(k)))) == [None] for k in table.text_columns):
        names = set(table.labels or ())
        spare = [table.heading[k] for k in table.number_columns if table.heading[k] not in names]
        raise AmbiguousError(
            f"{word!r} is neither a file nor a column of {table.name} (its last headings: "
            f"{listed(list(filter(None, table.heading[-6:])))})",
            [Choice(f"Take {key} from “{each}”", {key: each}) for each in spare if key and each],
        )

"""How every model gets its matrices and vectors, in one order of species."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import species_names
from gause.core.errors import InputError
from gause.io import limits
from gause.io.cells import Upload
from gause.io.choices import AmbiguousError, Choice
from gause.io.flat import has_parameter
from gause.io.matrices import matrix_in
from gause.io.name_lists import read_names
from gause.io.names import is_counting, listed, positions
from gause.io.options import Options
from gause.io.reading import Known, Reading
from gause.io.tables import Table
from gause.io.values import Matrix, Named
from gause.io.vectors import vector_in
from gause.scenarios.keys import Context, Keys, Species
from gause.scenarios.name_index import DEFAULT, REST, NameIndex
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
        self.species = NameIndex("species", context)
        self.main_table: Table | None = None
        self._everyone: list[str] = []  # the names, if `ignore` leaves some of them out
        if isinstance(species, str | Path | Upload):
            options = Options(encoding=keys.encoding, columns=keys.columns)
            species = [*read_names(self.sources.fetch("species"), options)]
        if species is not None:
            names = list(species_names(species))
            limits.require_species("species", len(names))
            if isinstance(species, list):
                self._everyone = names
                names = self.species.names = [names[k] for k in self._kept(names)]
            self.species.size = len(names)

    def read(
        self, matrices: Mapping[str, float | None], vectors: Sequence[str]
    ) -> dict[str, Floats]:
        """The value of each key that is given.

        Args:
            matrices: Their keys, each with the value of its diagonal if the model fixes that.
            vectors: The keys with one value a species.
        """
        vectors = [key for key in vectors if self.is_given(key)]
        index, named_by_key = self.species, self.species.names is not None
        squares = {}
        if self.keys.ignore and not self._everyone:
            typed = (self.typed(key).names for key in vectors if key not in self.sources)
            complete = (names for names in typed if names and {DEFAULT, REST}.isdisjoint(names))
            self._everyone = next(complete, [])
        for key, diagonal in matrices.items():
            squares[key] = matrix = self._less_ignored(self.matrix(key, diagonal, index, vectors))
            if matrix.values.ndim == 2 and index.size not in (None, len(matrix.values)):
                raise InputError(
                    f"{matrix.where} has {len(matrix.values)} rows for {index.size} species"
                )
            if named_by_key:
                index.rename(matrix)
            index.learn_from(matrix)
        rows = {}
        for key in vectors:
            known = self._known(index, vectors) if key in self.sources else Known()
            rows[key] = self._less_ignored(self.vector(key, known))
            index.learn_from(rows[key])
        if not self.sources.has_unread():
            self.sources.require_where_used()

        for key, found in (squares | rows).items():
            if key in self.sources:
                self._check_unnamed(key, found)
        self._warn_of_order(squares, rows, named_by_key)
        values = {key: index.arrange(found) for key, found in rows.items()}
        for key, found in squares.items():
            order = index.order(found)
            values[key] = found.values if order is None else found.values[np.ix_(order, order)]
        return values

    def named_species(self) -> list[str] | int:
        """Their names, or else their number."""
        if self.species.size is None:
            raise InputError("this model needs the key 'species': their names, or how many")
        return self.species.names or self.species.size

    def matrix(
        self, key: str, diagonal: float | None, index: NameIndex, vectors: Sequence[str] = ()
    ) -> Named:
        """A square matrix whose rows are affected, or one number."""
        options = self.sources.options(key)
        if key not in self.sources:
            values = checks.floats(key, self.keys.value(key))
            values = checks.square(key, values) if values.ndim else values
            return Named(values.T if options.affected == "columns" else values, None, key, options)
        known = self._known(index, vectors)
        if (word := self.heading(key)) is not None and self.main_table is not None:
            require_heading(self.main_table, word, key)
            role, own = (key if key.endswith("_se") else "value"), self.main_table.options
            options = own.model_copy(update={"columns": own.columns | {role: word}})
            reading = next(matrix_in(replace(self.main_table, options=options), known, key=key))
        else:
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
        word = self.keys.value(key)
        if not isinstance(word, str) or key == self.sources.main:
            return None
        in_table = self.main_table is not None and self.main_table.find(word) is not None
        return word if in_table or not self.sources.is_file(word) else None

    def is_given(self, key: str) -> bool:
        field = type(self.keys).model_fields.get(key)
        optional = field is not None and field.default is None
        return not optional or self.keys.value(key) is not None

    def _kept(self, names: list[str]) -> list[int]:
        self.context.words.append(names)
        dropped = positions(list(map(str, self.keys.ignore)), names)
        if not (kept := [k for k in range(len(names)) if k not in dropped]):
            raise InputError("ignore leaves no species")
        return kept

    def _less_ignored(self, found: Named) -> Named:
        """Without the species that `ignore` names. A file with names has left them out already."""
        if not self.keys.ignore or not found.values.ndim:
            return found
        names = found.names if found.names and not is_counting(found.names) else self._everyone
        if len(names) != found.values.shape[-1] or (found.by_hand and len(names) == 1):
            return found
        kept = self._kept(names)
        if len(kept) == len(names):
            return found
        own = [names[k] for k in kept] if names is found.names else None
        return replace(found, values=found.values[np.ix_(*[kept] * found.values.ndim)], names=own)

    def _warn_of_order(
        self, squares: Mapping[str, Named], rows: Mapping[str, Named], named_by_key: bool
    ) -> None:
        """A plain list takes the order of a matrix's names, which its file may not have meant."""
        if self.keys.match == "position":
            return
        for matrix in squares.values():
            if not (isinstance(matrix, Matrix) and matrix.unordered):
                continue
            lists = [
                key
                for key, each in rows.items()
                if not each.names and each.values.ndim and np.ptp(each.values)
            ]
            if named_by_key:
                lists = ["species"] if matrix.names in self.species.aliases else []
            for key in lists[:1]:
                self.context.warnings.append(
                    f"{key} is matched by position with the names in {matrix.where}, in the order "
                    f"in which they first appear: {listed(matrix.names or [])}. Confirm that with "
                    'match = "position", or put those names in their order in the key species'
                )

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
            readings = list(matrix_in(table, known, list(words.values()), key))
            for owner, word in words.items():
                require_heading(table, word, owner)
            return readings

        return self.sources.choose(key, interpret, known)

    def _known(self, index: NameIndex, vectors: Sequence[str]) -> Known:
        """What the index has so far, and what the vectors in the scenario itself add to it."""
        size, names = index.size, list(index.known.names)
        typed = (self.typed(key) for key in vectors if key not in self.sources)
        for found in map(self._less_ignored, typed):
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
        if not isinstance(found.values, np.ndarray):  # a sparse list of links, zero elsewhere
            self._allow_gaps(found, len(found.names or ()) ** 2 - found.values.nnz, "", [])
            return found
        values = found.values.copy()
        if diagonal is not None:
            np.fill_diagonal(values, np.nan_to_num(np.diag(values), nan=diagonal))
        if len(gaps := np.argwhere(np.isnan(values))):
            advice, choices = self._other_ways(found)
            self._allow_gaps(
                found, len(gaps), f", the first at {found.gap(*gaps[0])}", choices, advice
            )
            values[np.isnan(values)] = 0
        return replace(found, values=values)

    def _allow_gaps(
        self, found: Matrix, gaps: int, place: str, choices: list[Choice], advice: str = ""
    ) -> None:
        count = "1 missing cell" if gaps == 1 else f"{gaps} missing cells"
        if found.options.missing != "zero":
            raise AmbiguousError(
                f"{found.where}: the matrix has {count}{place}. "
                f'{advice}To read them as zero, set missing = "zero"',
                [*choices, Choice("Read missing cells as zero", {"missing": "zero"})],
            )
        self.context.notes.append(f"Took {count} as zero.")

    def _other_ways(self, found: Matrix) -> tuple[str, list[Choice]]:
        """Gaps that are just the diagonal, or all of a species' row, are seldom zeros."""
        gaps = np.isnan(found.values)
        if "self_limitation" in self.keys.tables and np.array_equal(gaps, np.eye(len(gaps))):
            return "They are its diagonal: give that apart, as in self_limitation = 1. ", []
        absent = [name for name, row in zip(found.names or (), gaps, strict=False) if row.all()]
        if not absent:
            return "", []
        quoted = ", ".join(f'"{name}"' for name in absent)
        advice = f"Nothing affects {listed(absent)}: to leave that out, set ignore = [{quoted}]. "
        return advice, [Choice(f"Leave out {listed(absent)}", {"ignore": absent})]


def require_heading(table: Table, word: str, key: str = "") -> None:
    """Refuse a word that is no file, and names neither a column of the table nor any rows."""
    if table.find(word) is not None or has_parameter(table, word):
        return
    if all(positions([word], list(set(table.column(k)))) == [None] for k in table.text_columns):
        names = set(table.labels or ())
        spare = [table.heading[k] for k in table.number_columns if table.heading[k] not in names]
        raise AmbiguousError(
            f"{word!r} is neither a file nor a column of {table.name} (its last headings: "
            f"{listed(list(filter(None, table.heading[-6:])))})",
            [Choice(f"Take {key} from “{each}”", {key: each}) for each in spare if key and each],
        )

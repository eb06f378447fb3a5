"""`model = "glv"`: a fitted generalised Lotka–Volterra model."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import Field

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import InputError
from gause.io.cells import Upload
from gause.io.matrices import Matrix, matrix_in
from gause.io.names import is_counting, order_by_name
from gause.io.tables import Table
from gause.io.vectors import HEADINGS, Vector, vector_in
from gause.scenarios.conventions import describe, diagonal_warnings
from gause.scenarios.keys import Context, FileKeys, Setup, Values


class GlvKeys(FileKeys):
    matrix: Values
    growth: Values
    affected: Literal["rows", "columns"] = "rows"
    convention: Literal["glv", "competition"] = "glv"
    capacity: Values = None
    volume: float = 1000.0
    immigration: Values = 0.0
    initial: Values = 0.1
    species: list[str] | None = None
    missing: Literal["refuse", "zero"] = "refuse"
    ignore: list[str] = Field(default_factory=list)
    match: Literal["name", "position"] = "name"

    def build(self, context: Context) -> Setup:
        if (self.convention == "competition") != (self.capacity is not None):
            raise InputError('convention = "competition" and the key capacity go together')
        found = self._read_matrix(context)
        given = (
            checks.square("matrix", self.matrix) if found is None else self._filled(found, context)
        )
        given = given.T if self.affected == "columns" else given
        if self.species is not None and len(self.species) != len(given):
            raise InputError(f"species has {len(self.species)} names for a matrix of {len(given)}")

        names, values = self._per_species(found, len(given), context)
        matrix = given
        if self.convention == "competition":
            capacity = checks.array("capacity", values["capacity"], (len(given),), above=0)
            matrix = -given * (values["growth"] / capacity)[:, None]
        community = Community.from_glv(
            matrix,
            values["growth"],
            volume=self.volume,
            immigration=values["immigration"],
            species=names,
        )
        context.notes.append(describe(community))
        context.warnings += diagonal_warnings(given, self.convention)
        if "volume" not in self.model_fields_set:
            context.notes.append(
                f"No volume was given, so a density of 1 is {self.volume:g} individuals."
            )
        return Setup(
            community, checks.array("initial", values["initial"], (community.size,), least=0)
        )

    def _read_matrix(self, context: Context) -> Matrix | None:
        if (source := context.source(self.matrix)) is None:
            return None
        words = [value for key in HEADINGS if isinstance(value := getattr(self, key), str)]
        headings = [
            word
            for word in words
            if isinstance(source, Upload) or not context.locate(word).is_file()
        ]

        def interpret(table: Table) -> Matrix:
            found = matrix_in(table, ignore=[*self.ignore, *headings], by_name=self.match == "name")
            for heading in headings:
                if table.find([heading]) is None:
                    others = ", ".join(filter(None, table.heading[-6:])) or "none"
                    raise InputError(
                        f"{heading!r} is neither a file nor a column of {table.name} (its last "
                        f"headings: {others})"
                    )
            return found

        found = self.reader().read(source, interpret)
        if found.oriented and self.affected == "columns":
            raise InputError(
                f"{found.table.name}: its headings already say who is affected: remove the key "
                "affected"
            )
        context.notes.append(
            f"Read {found.table.name} as {found.layout}; {self.affected} are the affected species."
        )
        return found

    def _filled(self, found: Matrix, context: Context) -> Floats:
        gaps = int(np.isnan(found.values).sum())
        count = f"{gaps} missing cell{'s' * (gaps != 1)}"
        if gaps and self.missing == "refuse":
            raise InputError(
                f"{found.table.name}: the matrix has {count}, the first at {found.first_gap}. "
                'To read them as zero, set missing = "zero"'
            )
        context.notes += [f"Took {count} as zero."] * bool(gaps)
        return np.nan_to_num(found.values)

    def _per_species(
        self, matrix: Matrix | None, size: int, context: Context
    ) -> tuple[list[str] | None, dict[str, Floats]]:
        """The species' names, and the values of each key that has one a species, in that order."""
        given = [key for key in HEADINGS if getattr(self, key) is not None]
        vectors = {key: self._vector(key, matrix, size, context) for key in given}
        own = self.species or (matrix.names if matrix else None)
        names = own or next((vector.names for vector in vectors.values() if vector.names), None)
        if names:
            unnamed = [v.where for key, v in vectors.items() if not v.names and v.where != key]
            unnamed += [matrix.table.name] if matrix and not own else []
            context.notes += [
                f"{file} has no names, so it is matched by position." for file in unnamed
            ]
        return names, {key: self._ordered(key, v, names, size) for key, v in vectors.items()}

    def _vector(self, key: str, matrix: Matrix | None, size: int, context: Context) -> Vector:
        value = getattr(self, key)
        if isinstance(value, Mapping | pd.Series):
            names = [str(name) for name, _ in value.items()]
            numbers = checks.floats(key, [number for _, number in value.items()])
            return Vector(numbers, None if is_counting(names) else names, key)
        if matrix and isinstance(value, str) and (column := matrix.table.find([value])) is not None:
            return matrix.annotation(column)
        if (source := context.source(value)) is None:
            return Vector(checks.floats(key, value), None, key)
        # The key `sheet` is the matrix's. Another workbook must have one sheet that fits.
        return replace(self.reader(), sheet=None).read(
            source, partial(vector_in, key=key, size=size)
        )

    def _ordered(self, key: str, vector: Vector, names: list[str] | None, size: int) -> Floats:
        values = vector.values
        if names and vector.names and self.match == "name":
            values = values[
                order_by_name(names, vector.names, f"{vector.where}, against the matrix")
            ]
        return checks.array(key, values, (size,))

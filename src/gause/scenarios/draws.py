"""A `matrix` and `growth` that are uncertain: as draws, or with standard errors."""

from dataclasses import replace
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError, TooLargeError
from gause.core.seeds import stream
from gause.io import limits, stacks
from gause.io.cells import Sheet
from gause.io.choices import AmbiguousError, sheet_choices
from gause.io.formats import ARRAY_SUFFIXES, read_arrays
from gause.io.framing import framings
from gause.io.matrices import matrix_in
from gause.io.names import order_by_name
from gause.io.reading import Known
from gause.io.stacks import Stack
from gause.io.tables import Table
from gause.io.values import Named
from gause.io.vectors import vector_in
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Keys
from gause.scenarios.sources import file_of

MAX_VALUES = 10**8
_AXES = {"matrix": 3, "growth": 2}


def find_stacks(inputs: Inputs) -> dict[str, Stack]:
    """Those of `matrix` and `growth` that are draws, paired with each other."""
    found: dict[str, Stack] = {}
    for key, axes in _AXES.items():
        if (stack := _stack(inputs, key, found.get("matrix"))) is not None:
            found[key] = _checked(key, stack, axes)
            if key in inputs.sources:
                note = f"Read {len(stack.values):,} draws of {key} from {stack.where}."
                inputs.context.notes.append(note)
    if len(found) == 2:
        found["growth"] = _paired(found["growth"], found["matrix"])
    return found


def with_places(keys: Keys, found: dict[str, Stack]) -> Any:
    """`keys`, in which each stack is replaced by one draw that holds the places of its numbers.

    That is matched with the other keys like any table, and so shows how to arrange every draw.
    """
    update: dict[str, Any] = {}
    for key, stack in found.items():
        places = np.arange(stack.values[0].size, dtype=float).reshape(stack.values.shape[1:])
        if stack.names is None:
            update[key] = places
        elif key == "matrix":
            update[key] = pd.DataFrame(places, stack.names, stack.names)
        else:
            update[key] = pd.Series(places, stack.names)
    if "matrix" in found:
        update |= {"where": {}, "columns": {}, "sheet": None, "header": None, "row_names": None}
        if found["matrix"].oriented:
            update["affected"] = None
    return keys.model_copy(update=update)


def arranged(stack: Stack, places: Floats) -> Floats:
    return stack.values.reshape(len(stack.values), -1)[:, places.astype(int)]


def from_errors(key: str, value: Floats, error: Floats, draws: int, context: Context) -> Floats:
    """Independent normal draws around `value`."""
    limits.require_draws(f"{key}_se", draws, len(value))
    require_size(draws, value.size)
    error = checks.array(f"{key}_se", error, value.shape, least=0)
    context.seeded = True
    return value + error * stream(context.seed, "errors", key).normal(size=(draws, *value.shape))


def require_size(draws: int, values: int) -> None:
    if draws * values > MAX_VALUES:
        raise TooLargeError(f"{draws:,} draws would hold more than {MAX_VALUES:,} numbers")


def _stack(inputs: Inputs, key: str, matrices: Stack | None) -> Stack | None:
    sources, value = inputs.sources, getattr(inputs.keys, key)
    if key not in sources:
        if isinstance(value, list | tuple | np.ndarray):
            values = checks.floats(key, value)
            return Stack(values, key) if values.ndim == _AXES[key] else None
        return None
    word = inputs.heading(key) if "matrix" in sources else None
    owner = key if word is None else "matrix"
    file, options = file_of(getattr(inputs.keys, owner)), sources.options(owner)
    if not isinstance(file, pd.DataFrame) and PurePath(str(file)).suffix.lower() in ARRAY_SUFFIXES:
        arrays = read_arrays(inputs.sources.fetch(owner))
        if (title := word or options.sheet) in arrays:
            arrays = {k: a for k, a in arrays.items() if k == title or a.dtype.kind in "US"}
        return stacks.array_stack(arrays, key, _AXES[key], str(file))

    def read(table: Table) -> Named:
        if key == "growth":
            return next(vector_in(table, key, Known(), word)).take()
        words = [each for name in inputs.keys.table_keys() if (each := inputs.heading(name))]
        return inputs.without_gaps(next(matrix_in(table, Known(), words)).take(), None)

    notes = len(inputs.context.notes)
    found = [
        stack
        for sheet in sources.sheets(owner)
        if (
            stack := stacks.long_stack(sheet, options, read)
            or stacks.wide_stack(sheet, options, key, word)
            or (_by_rows(sheet, inputs, matrices) if owner == "growth" else None)
        )
    ]
    del inputs.context.notes[notes + 1 :]  # every draw has the same to say
    if len(found) > 1:
        raise AmbiguousError(
            f'{file}: several sheets hold draws: choose one with sheet = "NAME"',
            sheet_choices(sheet.title for sheet in sources.sheets(owner)),
            owner,
        )
    return found[0] if found else None


def _by_rows(sheet: Sheet, inputs: Inputs, matrices: Stack | None) -> Stack | None:
    """Growth rates with a row for each draw of the matrix, and a column for each species."""
    if matrices is None or len(matrices.values) in (1, matrices.values.shape[1]):
        return None
    for table in framings(sheet, inputs.sources.options("growth")):
        columns = table.number_columns
        if (len(table), len(columns)) == matrices.values.shape[:2]:
            names = [table.heading[k] for k in columns]
            return Stack(table.complete(columns), table.name, names if all(names) else None)
    return None


def _checked(key: str, stack: Stack, axes: int) -> Stack:
    shape = stack.values.shape
    if not stack.values.size or (axes == 3 and shape[1] != shape[2]):
        wanted = "draws" + " × species" * (axes - 1)
        raise InputError(
            f"{stack.where}: {key} has the shape {' × '.join(map(str, shape))}, not {wanted}: put "
            "the draws on the first axis"
        )
    limits.require_draws(stack.where, shape[0], shape[1])
    for place in np.argwhere(~np.isfinite(stack.values))[:1]:
        raise InputError(
            f"{stack.where}: draw {place[0] + 1} of {key} has {stack.values[tuple(place)]} at "
            f"{(place[1:] + 1).tolist()}, not a finite number"
        )
    return stack


def _paired(growth: Stack, matrix: Stack) -> Stack:
    if growth.labels and matrix.labels:
        order = order_by_name(matrix.labels, growth.labels, f"{growth.where}, its draws")
        return replace(growth, values=growth.values[order])
    if len(growth.values) != len(matrix.values):
        raise InputError(
            f"matrix has {len(matrix.values):,} draws, but growth has {len(growth.values):,}"
        )
    return growth

"""A fit's numbers that are uncertain: as draws, or with standard errors."""

from collections.abc import Mapping, Sequence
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
from gause.io.chains import counting_columns
from gause.io.choices import AmbiguousError, sheet_choices
from gause.io.formats import ARRAY_SUFFIXES, R_SUFFIXES, read_arrays
from gause.io.header_layouts import framings
from gause.io.matrices import matrix_in
from gause.io.names import order_by_name
from gause.io.options import Options
from gause.io.reading import Known
from gause.io.stacks import Stack
from gause.io.tables import Table
from gause.io.values import Named
from gause.io.vectors import vector_in
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Keys, Species
from gause.scenarios.sources import each_file, file_of

MAX_VALUES = 10**8


def read(
    inputs: Inputs,
    species: Species,
    matrices: Mapping[str, float | None],
    vectors: Sequence[str],
    may_be_drawn: Sequence[str],
) -> tuple[Inputs, dict[str, Floats], dict[str, Floats]]:
    """As `Inputs.read`, and then the draws of each key that has them. Its value is only a shape."""
    if found := _find_stacks(inputs, may_be_drawn):
        inputs = Inputs(_with_places(inputs.keys, found), inputs.context, species)
    values = inputs.read({k: v for k, v in matrices.items() if inputs.is_given(k)}, vectors)
    if "matrix" in found:  # which was read through a table of its places
        notes = inputs.context.notes
        notes[:] = [each.replace("the DataFrame matrix", "each draw") for each in notes]
    return inputs, values, {key: _arranged(stack, values[key]) for key, stack in found.items()}


def _find_stacks(inputs: Inputs, keys: Sequence[str]) -> dict[str, Stack]:
    """Those of the `keys` that are draws, each paired with the first. `matrix` must come first."""
    found: dict[str, Stack] = {}
    for key in filter(inputs.is_given, keys):
        first = next(iter(found), None)
        if (stack := _chains(inputs, key, found.get("matrix"))) is None:
            continue
        stack = _checked(key, stack)
        found[key] = stack if first is None else _paired(key, stack, first, found[first])
        inputs.context.warnings += stack.warnings
        if stack.where != key:
            inputs.context.notes.append(
                f"Read {len(stack.values):,} draws of {key} from {stack.where}."
            )
    return found


def _with_places(keys: Keys, found: dict[str, Stack]) -> Keys:
    """`keys`, in which each stack is replaced by one draw that holds the places of its numbers.

    That is matched with the other keys like any table, and so shows how to arrange every draw.
    """
    for key, stack in found.items():
        places: Any = np.arange(stack.values[0].size, dtype=float).reshape(stack.values.shape[1:])
        if stack.names is not None and key == "matrix":
            places = pd.DataFrame(places, stack.names, stack.names)
        elif stack.names is not None:
            places = pd.Series(places, stack.names)
        keys = keys.with_value(key, places)
    if "matrix" not in found:
        return keys
    update: dict[str, Any] = {"where": {}, "sheet": None, "header": None, "row_names": None}
    update["columns"] = {
        role: each
        for role, each in keys.columns.items()
        if role in keys.tables and role not in found
    }
    if found["matrix"].oriented:
        update["affected"] = None
    return keys.model_copy(update=update)


def _arranged(stack: Stack, places: Floats) -> Floats:
    """A place is NaN for a species that an event spares."""
    flat = stack.values.reshape(len(stack.values), -1)
    if np.array_equal(places.ravel(), range(flat.shape[1])):
        return flat.reshape(-1, *places.shape)
    arranged = flat.take(np.nan_to_num(places).astype(int), axis=1)
    arranged[:, np.isnan(places)] = 0
    return arranged


def from_errors(key: str, value: Floats, error: Floats, draws: int, context: Context) -> Floats:
    """Independent normal draws around `value`."""
    limits.require_draws(f"{key}_se", draws, len(value))
    if draws * value.size > MAX_VALUES:
        raise TooLargeError(f"{draws:,} draws would hold more than {MAX_VALUES:,} numbers")
    error = checks.array(f"{key}_se", error, value.shape, least=0)
    context.seeded = True
    return value + error * stream(context.seed, "errors", key).normal(size=(draws, *value.shape))


def _axes(key: str) -> int:
    return 3 if key == "matrix" else 2


def _chains(inputs: Inputs, key: str, matrices: Stack | None) -> Stack | None:
    """The key's draws, from each chain's file in turn if it or the matrix has a list of files."""
    keys, value = inputs.keys, inputs.keys.value(key)
    in_the_matrix = isinstance(value, str) and not inputs.sources.is_file(value)
    owner = "matrix" if in_the_matrix and each_file(keys.value("matrix")) else key
    if not (files := each_file(keys.value(owner))):
        return _stack(inputs, key, matrices)
    found = []
    for file in files:
        own = Inputs(keys.with_value(owner, file), inputs.context)
        if (stack := _stack(own, key, None)) is None:
            raise InputError(
                f"{file_of(file)}: it holds no draws of {key}. Each file in a list is one chain"
            )
        found.append(stack)
    return stacks.joined(found)


def _stack(inputs: Inputs, key: str, matrices: Stack | None) -> Stack | None:
    sources, value = inputs.sources, inputs.keys.value(key)
    if key not in sources:
        if isinstance(value, list | tuple | np.ndarray):
            values = stacks.with_chains_joined(checks.floats(key, value), _axes(key))
            return Stack(values, key) if values.ndim == _axes(key) else None
        return None
    word = inputs.heading(key) if "matrix" in sources else None
    owner = key if word is None else "matrix"
    file, options = file_of(inputs.keys.value(owner)), sources.options(owner)
    suffix = "" if isinstance(file, pd.DataFrame) else PurePath(str(file)).suffix.lower()
    arrays = read_arrays(sources.fetch(owner)) if suffix in ARRAY_SUFFIXES + R_SUFFIXES else {}
    if suffix in ARRAY_SUFFIXES or any(each.ndim > 2 for each in arrays.values()):
        beside_the_matrix = key != "matrix" and sources.share_a_file(owner, "matrix")
        if beside_the_matrix and sum(a.ndim > 1 for a in arrays.values()) < 2:
            return None  # its one array of several axes is the matrix
        if (title := word or options.sheet) in arrays:
            arrays = {k: a for k, a in arrays.items() if k == title or a.dtype.kind in "US"}
        one_species = matrices is not None and matrices.values.shape[1:] == (1, 1)
        return stacks.array_stack(arrays, key, _axes(key), str(file), one_species)

    def read(table: Table) -> Named:
        if key != "matrix":
            return next(vector_in(table, key, Known(), word)).take()
        diagonal = None if getattr(inputs.keys, "self_limitation", None) is None else 0
        words = [each for name in inputs.keys.table_keys() if (each := inputs.heading(name))]
        return inputs.without_gaps(next(matrix_in(table, Known(), words)).take(), diagonal)

    def stack_in(sheet: Sheet) -> Stack | None:
        beside = None if owner == "matrix" else matrices
        return (
            _by_rows(sheet, options, beside, by_name=True)
            or stacks.wide_stack(sheet, options, key, word)
            or stacks.long_stack(sheet, options, read)
            or _by_rows(sheet, options, beside, by_name=False)
        )

    notes = len(inputs.context.notes)
    found = [stack for sheet in sources.sheets(owner) if (stack := stack_in(sheet))]
    del inputs.context.notes[notes + 1 :]  # every draw has the same to say
    if len(found) > 1:
        raise AmbiguousError(
            f'{file}: several sheets hold draws: choose one with sheet = "NAME"',
            sheet_choices(sheet.title for sheet in sources.sheets(owner)),
            owner,
        )
    return found[0] if found else None


def _by_rows(
    sheet: Sheet, options: Options, matrices: Stack | None, *, by_name: bool
) -> Stack | None:
    """A row for each draw of the matrix, and a column for each species."""
    if matrices is None or len(matrices.values) in (1, matrices.values.shape[1]):
        return None
    for table in framings(sheet, options):
        columns = table.number_columns
        names = [table.heading[k] for k in columns]
        fits = (len(table), len(columns)) == matrices.values.shape[:2]
        if fits and (
            not by_name or (set(names) == set(matrices.names or ()) and not counting_columns(table))
        ):
            values = replace(table, label=None).complete(columns)
            return Stack(values, table.name, names if all(names) else None)
    return None


def _checked(key: str, stack: Stack) -> Stack:
    shape, axes = stack.values.shape, _axes(key)
    if not stack.values.size or (axes == 3 and shape[1] != shape[2]):
        wanted = "draws" + " × species" * (axes - 1)
        raise InputError(
            f"{stack.where}: {key} has the shape {' × '.join(map(str, shape))}, not {wanted}: put "
            "the draws on the first axis"
        )
    limits.require_draws(stack.where, shape[0], shape[1])
    if not (finite := np.isfinite(stack.values)).all():
        place = np.argwhere(~finite)[0]
        raise InputError(
            f"{stack.where}: draw {place[0] + 1} of {key} has {stack.values[tuple(place)]} at "
            f"{(place[1:] + 1).tolist()}, not a finite number"
        )
    return stack


def _paired(key: str, stack: Stack, first_key: str, first: Stack) -> Stack:
    if stack.labels and first.labels:
        order = order_by_name(first.labels, stack.labels, f"{stack.where}, its draws")
        return replace(stack, values=stack.values[order])
    if len(stack.values) != len(first.values):
        raise InputError(
            f"{first_key} has {len(first.values):,} draws, but {key} has {len(stack.values):,}"
        )
    return stack

"""Where a key's table comes from, and under which keys it is read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd
from pydantic import ValidationError

from gause.core.errors import InputError
from gause.io import limits
from gause.io.cells import Kind, Sheet, Upload, kind_of
from gause.io.choices import reworded
from gause.io.names import listed
from gause.io.options import Options
from gause.io.reading import Found, Interpreter, Known, Reader, Reading
from gause.io.tables import Table
from gause.scenarios.keys import Context, Keys, Values

File: TypeAlias = str | Path | Upload | pd.DataFrame

_PATCH_ROLES = ("patch", "x", "y", "lat", "lon")
# These are about the layout of one file, so at the top of a scenario they are the main table's.
_OF_ONE_FILE = ("sheet", "header", "row_names")


def file_of(value: Values) -> File | None:
    """The file or DataFrame that a value names, by itself or as `{ file = … }`."""
    if isinstance(value, Mapping):
        value = value.get("file")  # which is a number if a species is called so
    return value if isinstance(value, File) else None


def each_file(value: Values) -> list[Values]:
    """If a value is a list of files, one for each chain: the value that each would be alone."""
    files = value.get("file") if isinstance(value, Mapping) else value
    if not isinstance(files, list | tuple) or not all(isinstance(each, File) for each in files):
        return []
    if any(isinstance(each, str) and kind_of(each) != Kind.TEXT for each in files):
        return []
    return [{**value, "file": each} if isinstance(value, Mapping) else each for each in files]


class Sources:
    """The tables that a model's keys name."""

    def __init__(self, keys: Keys, context: Context) -> None:
        self.keys, self.context = keys, context
        named = {key: file_of(keys.value(key)) for key in keys.table_keys()}
        self._files = {key: file for key, file in named.items() if file is not None}
        self.main = next(iter(self._files), None)
        # Whoever sends a file need not own this machine, so their words name none of its paths.
        chains = [file_of(each) for key in named for each in each_file(keys.value(key))]
        context.sealed |= any(isinstance(file, Upload) for file in [*named.values(), *chains])
        context.sealed |= limits.current().sealed
        self._sheets: dict[str, list[Sheet]] = {}
        self._taken: set[str] = set()
        self._filtered: set[str] = set()
        self._check_roles(keys.columns)

    def __contains__(self, key: str) -> bool:
        return key in self._files

    def is_file(self, word: str) -> bool:
        try:
            return not self.context.sealed and self.context.locate(word).is_file()
        except (OSError, ValueError):
            return False

    def options(self, key: str) -> Options:
        """The scenario's keys, overruled by any that stand beside this key's file."""
        shared = {name: getattr(self.keys, name) for name in Options.model_fields}
        if key != self.main:
            shared |= dict.fromkeys(_OF_ONE_FILE)
        if key in ("connectivity", "patches"):
            shared["affected"] = None
        if key.endswith("_se") and self.share_a_file(key, key.removesuffix("_se")):
            shared["columns"] = {
                role: each for role, each in self.keys.columns.items() if role != "value"
            }
        try:
            options = Options.model_validate(shared | self._own(key))
        except ValidationError as error:
            first = error.errors()[0]
            raise InputError(
                f"{key}.{first['loc'][0]}: {first['msg'].lower()}. Beside file, the keys are "
                f"{', '.join(Options.model_fields)}"
            ) from None
        self._check_roles(options.columns)
        return options

    def share_a_file(self, key: str, other: str) -> bool:
        first, second = self._files.get(key), self._files.get(other)
        if isinstance(first, pd.DataFrame) or isinstance(second, pd.DataFrame):
            return first is second
        return first is not None and first == second

    def fetch(self, key: str) -> Upload:
        file = self._files[key] if key in self else self.keys.value(key)
        if isinstance(file, str) and self.context.sealed:
            raise InputError(f"{key}: {file!r} is neither a file nor a column of the upload")
        assert not isinstance(file, pd.DataFrame)
        return self.context.fetch(file)

    def sheets(self, key: str) -> list[Sheet]:
        if key not in self._sheets:
            file = self._files[key]
            source = file if isinstance(file, pd.DataFrame) else self.fetch(key)
            self._sheets[key] = Reader(self.options(key), key=key).sheets(source)
            self.context.words += self._sheets[key]
        return self._sheets[key]

    def choose(self, key: str, interpret: Interpreter[Found], known: Known) -> Reading[Found]:
        """An error says where the keys go that it names, if the scenario's own would not reach."""
        try:
            return Reader(self.options(key), known, key).choose(self.sheets(key), interpret)
        except InputError as error:
            message = str(error)
            if key != self.main and any(f"{name} = " in message for name in _OF_ONE_FILE):
                message += f'. That goes beside the file: {key} = {{ file = "…", … }}'
            elif self.keys.where and "where = " in message:
                message += f". It has no column {listed(list(self.keys.where))}"
            raise reworded(error, message, key) from None

    def possible(self, key: str, interpret: Interpreter[Found]) -> list[Reading[Found]]:
        return Reader(self.options(key), key=key).possible(self.sheets(key), interpret)

    def take(self, key: str, reading: Reading[Found]) -> Found:
        """The numbers of a reading, whose remarks go to the user."""
        table = reading.table
        for heading in self._own(key).get("where", ()):
            if table.find(heading) is None:
                raise InputError(f"{table.name}: {key}.where names {heading!r}, which it lacks")
        self.note_filters(table)
        self._taken.add(key)
        self.context.notes += reading.notes
        self.context.warnings += reading.warnings
        return reading.take()

    def note_filters(self, table: Table) -> None:
        self._filtered.update(each for each in self.keys.where if table.find(each) is not None)

    def has_unread(self) -> bool:
        return not self._files.keys() <= self._taken

    def require_where_used(self) -> None:
        for heading in self.keys.where:
            if heading not in self._filtered:
                raise InputError(f"where names the column {heading!r}, which no table has")

    def _own(self, key: str) -> dict[str, Any]:
        value = self.keys.value(key)
        if key not in self or not isinstance(value, Mapping):
            return {}
        return {name: each for name, each in value.items() if name != "file"}

    def _check_roles(self, columns: Mapping[str, object]) -> None:
        roles = [*self.keys.roles, *self.keys.tables]
        if any(getattr(self.keys, key, None) is not None for key in ("patches", "connectivity")):
            roles += _PATCH_ROLES
        for role in columns:
            if role not in roles:
                raise InputError(f"columns has no role {role!r}: choose from {listed(roles, 30)}")

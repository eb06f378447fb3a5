"""Importing a module by a name that it had in an earlier release."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType


def install(package: str, *, table: str) -> None:
    """Where `package` has no module of some name, look it up in `MOVED` of the module `table`.

    The table is read only then, so that nothing depends on it but the users of old names.
    """
    if (finder := _Aliases(package, table)) not in sys.meta_path:
        sys.meta_path.append(finder)


@dataclass(frozen=True)
class _Aliases:
    package: str
    table: str

    def find_spec(
        self, name: str, _path: Sequence[str] | None, _target: ModuleType | None = None, /
    ) -> ModuleSpec | None:
        if name.startswith(f"{self.package}.") and name in import_module(self.table).MOVED:
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        name = placeholder.__name__
        sys.modules[name] = import_module(import_module(self.table).MOVED[name])

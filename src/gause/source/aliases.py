"""Importing a module by a name that it had in an earlier release."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from types import ModuleType


def install(package: str, *, table: str) -> None:
    """Where `package` has no module of some name, look it up in `MOVED` of the module `table`.

    The table is read only then, so that nothing depends on it but the users of old names.
    """
    if (finder := _Aliases(package, table)) not in sys.meta_path:
        sys.meta_path.insert(0, finder)


@dataclass(frozen=True)
class _Aliases:
    package: str
    table: str

    def find_spec(
        self, name: str, path: Sequence[str] | None, _target: ModuleType | None = None, /
    ) -> ModuleSpec | None:
        if not name.startswith(f"{self.package}."):
            return None
        # In a clone that was updated, an old package's folder remains for its `__pycache__`. Python
        # would take it for a namespace package, which has no origin.
        if (own := PathFinder.find_spec(name, path)) and own.origin:
            return None
        moved, (parent, _, child) = import_module(self.table).MOVED, name.rpartition(".")
        if name not in moved and parent not in moved:
            return None
        if (new := find_spec(moved.get(name) or f"{moved[parent]}.{child}")) is None:
            return None
        # An old package gets no folder to search, so that its modules are found here too.
        is_package = name in moved and new.submodule_search_locations is not None
        return ModuleSpec(name, self, loader_state=new.name, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, old: ModuleType) -> None:
        if old.__spec__ and old.__spec__.submodule_search_locations is None:
            sys.modules[old.__name__] = import_module(old.__spec__.loader_state)
        else:
            vars(old)["__getattr__"] = partial(_submodule, old.__name__)


def _submodule(package: str, name: str) -> ModuleType:
    if name.startswith("_") or not find_spec(f"{package}.{name}"):
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")

"""Which species coexist when chance, dispersal and invasion act on Lotka–Volterra communities.

The public names are listed in `gause.api`. They load on first use, so that importing one part of
the package neither imports numba nor makes a pipeline stage depend on all the rest.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from gause.source import aliases, loaded

loaded.watch("gause")
aliases.install("gause", table="gause.moved")


def __getattr__(name: str) -> Any:
    if not name.startswith("_") and find_spec(f"gause.{name}"):
        return import_module(f"gause.{name}")
    if not name.startswith("_") or name in {"__all__", "__version__"}:
        api = import_module("gause.api")
        if hasattr(api, name):
            return getattr(api, name)
    raise AttributeError(f"module 'gause' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(import_module("gause.api").__all__)

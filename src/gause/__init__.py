"""Which species coexist when chance, dispersal and invasion act on Lotka–Volterra communities.

The public names are listed in `gause.api`. They load on first use, so that importing one part of
the package neither imports numba nor makes a pipeline stage depend on all the rest.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import Any


def __getattr__(name: str) -> Any:
    hidden = name.startswith("_") and name not in {"__all__", "__version__"}
    if not hidden and find_spec(f"gause.{name}") is None:
        api = import_module("gause.api")
        if hasattr(api, name):
            return getattr(api, name)
    raise AttributeError(f"module 'gause' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(import_module("gause.api").__all__)

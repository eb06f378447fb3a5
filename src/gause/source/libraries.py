"""The libraries whose versions can change a number."""

from collections.abc import Iterable
from importlib.metadata import version

NUMERICAL_LIBRARIES = ("numba", "numpy", "pandas", "pyarrow", "scipy")


def library_versions(extra: Iterable[str] = ()) -> dict[str, str]:
    return {name: version(name) for name in sorted({*NUMERICAL_LIBRARIES, *extra})}

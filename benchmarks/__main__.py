"""`python -m benchmarks [GROUP…]` prints each group's measurements as Markdown tables."""

import platform
import sys
from importlib import import_module

from benchmarks.timing import processor

GROUPS = (
    "small",
    "events",
    "forces",
    "fit",
    "noise",
    "competition",
    "leap",
    "master",
    "assembly",
    "dispersal",
    "pools",
    "reading",
    "startup",
    "cluster",
    "dashboard",
    "site",
    "rebuild",
)

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"unknown group {unknown.pop()!r}: choose from {', '.join(GROUPS)}")
    print(f"{processor()}, Python {platform.python_version()}")
    for group in sys.argv[1:] or GROUPS:
        import_module(f"benchmarks.{group}").main()

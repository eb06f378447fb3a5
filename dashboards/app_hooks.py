"""Panel runs this when the server starts, before any visit."""

import gc
import sys
from importlib import import_module
from pathlib import Path
from typing import Any


def on_server_loaded(_context: Any) -> None:
    """Import every page now, so that the first visitor does not wait for the libraries."""
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    for name in import_module("dashboards.app").PAGES:
        import_module(f"dashboards.{name}")
    gc.freeze()  # or each full collection would walk all of that, in the middle of a response

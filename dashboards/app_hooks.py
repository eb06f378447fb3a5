"""Panel runs this when the server starts, before any visit."""

import sys
from importlib import import_module
from pathlib import Path
from typing import Any


def on_server_loaded(_context: Any) -> None:
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    import_module("dashboards.app").prepare()

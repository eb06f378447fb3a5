"""The versions of Gause to measure side by side."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).parent.parent


def checkouts() -> dict[str, Path]:
    """This one, after the checkout that `GAUSE_BASELINE` names, if any."""
    found = {}
    if folder := os.environ.get("GAUSE_BASELINE"):
        commit = ["git", "rev-parse", "--short=7", "HEAD"]
        found[subprocess.check_output(commit, cwd=folder, text=True).strip()] = Path(folder)
    return found | {"now": ROOT}


def variables(checkout: Path) -> dict[str, str]:
    """What makes Python import that checkout's Gause, whichever is installed.

    It may keep its bytecode, as it does by default.
    """
    return {"PYTHONPATH": str(checkout.resolve() / "src"), "PYTHONDONTWRITEBYTECODE": ""}

"""`python -m pipelines MODULE…` builds the recipe of each module. DVC calls this."""

import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
# DVC hashes this checkout's `src`, so that is what must run, whichever Gause is installed.
sys.path.insert(0, str(ROOT / "src"))

from gause.code import collector, loaded  # noqa: E402
from gause.core.errors import InputError  # noqa: E402

if __name__ == "__main__":
    with collector.starting_up():
        from pipelines.runner import run
    loaded.watch("pipelines", "paper")
    try:
        run(sys.argv[1:], ROOT)
    except InputError as error:
        sys.exit(f"error: {error}")

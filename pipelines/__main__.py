"""`python -m pipelines MODULE…` builds the recipe of each module. DVC calls this."""

import sys
from argparse import ArgumentParser
from pathlib import Path

ROOT = Path(__file__).parent.parent
# DVC hashes this checkout's `src`, so that is what must run, whichever Gause is installed.
sys.path.insert(0, str(ROOT / "src"))

from gause.compiler import garbage  # noqa: E402
from gause.core.errors import InputError  # noqa: E402
from gause.source import loaded  # noqa: E402

if __name__ == "__main__":
    parser = ArgumentParser(description="Build the recipe of each module.")
    parser.add_argument("modules", nargs="+")
    parser.add_argument("--receipts", type=Path, help="where to list what was read and written")
    options = parser.parse_args()
    with garbage.starting_up():
        from pipelines import receipt
        from pipelines.runner import run
    loaded.watch("pipelines", "paper")
    try:
        receipts = run(options.modules, ROOT)
    except InputError as error:
        sys.exit(f"error: {error}")
    if options.receipts:
        receipt.save(receipts, options.receipts)

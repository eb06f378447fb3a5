"""`python -m pipelines MODULE…` builds the recipe of each module. DVC calls this."""

import multiprocessing
import sys
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).parent.parent
# DVC hashes this checkout's `src`, so that is what must run, whichever Gause is installed.
sys.path.insert(0, str(ROOT / "src"))

from gause.errors import InputError  # noqa: E402
from gause.provenance.recipe import recipes_of  # noqa: E402


def build(module: str) -> None:
    for recipe in recipes_of(import_module(module)):
        recipe.build(ROOT)


def main(modules: list[str]) -> None:
    if len(modules) == 1 or sys.platform != "linux":
        for module in modules:
            build(module)
        return
    # Drawing holds the GIL, so figures get a process each. Forking spares each the imports.
    from gause.ensemble import worker_count

    import_module(modules[0])
    with multiprocessing.get_context("fork").Pool(min(worker_count(None), len(modules))) as pool:
        pool.map(build, modules, chunksize=1)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except InputError as error:
        sys.exit(f"error: {error}")

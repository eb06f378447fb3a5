"""The DVC remote inside the repository, which holds just what `dvc.lock` records.

`python -m pipelines.store` refreshes it. `dvc push` alone would leave older results behind.
"""

import sys
from pathlib import Path

from gause.core.errors import InputError
from gause.io.atomic import write_whole
from gause.provenance.checkout import STORE, Checkout, object_path
from gause.source.hashes import file_hash


def wanted(checkout: Checkout) -> dict[Path, str]:
    """Each file that the store should hold, and the output that it is."""
    return {
        checkout.root / object_path(STORE, digest): path
        for path, digest in checkout.locked.items()
        if path not in checkout.in_git
    }


def faults(checkout: Checkout) -> list[str]:
    """How the store departs from `dvc.lock`."""
    needed = wanted(checkout)
    found = [f"{file.name} belongs to no output" for file in _held(checkout) - set(needed)]
    for file, path in needed.items():
        if not file.is_file():
            found.append(f"{path} is missing")
        elif file_hash(file) != checkout.locked[path]:
            found.append(f"{path} is damaged")
    return sorted(found)


def refresh(checkout: Checkout) -> None:
    """Nothing is written or removed unless every output is at hand."""
    contents = {}
    for file, path in wanted(checkout).items():
        if (content := checkout.recorded(path, checkout.locked[path])) is None:
            raise InputError(f"{path} is not here as dvc.lock records it: run `make repro`")
        contents[file] = content
    for file, content in contents.items():
        file.parent.mkdir(parents=True, exist_ok=True)
        write_whole(file, content)
    for file in _held(checkout) - set(contents):
        file.unlink()
        if not any(file.parent.iterdir()):
            file.parent.rmdir()


def _held(checkout: Checkout) -> set[Path]:
    return {file for file in (checkout.root / STORE).glob("files/**/*") if file.is_file()}


if __name__ == "__main__":
    try:
        refresh(Checkout(Path(__file__).parent.parent))
    except InputError as error:
        sys.exit(f"error: {error}")

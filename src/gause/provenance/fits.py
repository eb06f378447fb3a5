"""Following a fitted scenario, or an answer that was made from one, back to the counts."""

import tomllib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from gause.core.errors import InputError
from gause.io.text import read_bytes
from gause.source.hashes import bytes_hash


def recorded_files(content: bytes) -> dict[str, str]:
    """The hash of the counts and of the draws by their names, if this is a fitted scenario."""
    with suppress(ValueError, KeyError, TypeError, RecursionError):
        record = tomllib.loads(content.decode())["fit"]
        return {str(record[key]): str(record[f"{key}_hash"]) for key in ("counts", "draws")}
    return {}


def present_hashes(name: str, folders: Sequence[Path]) -> list[str]:
    """Those of the files that a name may stand for."""
    hashes = []
    for folder in folders:
        with suppress(InputError, OSError, ValueError):
            if (folder / name).is_file():
                hashes.append(bytes_hash(read_bytes(folder / name)))
    return hashes

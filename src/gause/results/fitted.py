"""The scenario that a fit leaves, with its draws: in memory, or written to a folder."""

import os
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np

from gause.core.errors import InputError
from gause.io.atomic import write_whole
from gause.io.cells import Upload
from gause.io.settings import toml_text
from gause.source.hashes import bytes_hash

SCENARIO, DRAWS = "scenario.toml", "draws.npz"
_OPENING = "# Written by gause fit."


def draws_file(arrays: dict[str, Any]) -> Upload:
    packed = BytesIO()
    np.savez(packed, **arrays)
    return Upload(DRAWS, packed.getvalue())


def check_folder(folder: Path) -> None:
    """Refuse what could not be written, or would replace anything but an earlier fit."""
    nearest = next(each for each in (folder, *folder.absolute().parents) if each.exists())
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        raise InputError(f"{folder}: a fit is saved in a folder, and {nearest} is no writable one")
    scenario = folder / SCENARIO
    ours = scenario.is_file() and scenario.read_bytes().startswith(_OPENING.encode())
    for path in (scenario, folder / DRAWS):
        if path.exists() and not (ours and _is_as_written(scenario.read_bytes())):
            raise InputError(
                f"{path} exists, and is not as a fit left it: move it, or choose another folder"
            )


@dataclass(frozen=True)
class Fitted:
    """`settings` name the `draws` as an upload. `counts` is their file, if they are in one."""

    settings: dict[str, Any]
    draws: Upload
    counts: Path | None
    remarks: list[str]

    def save(self, folder: Path) -> None:
        check_folder(folder)
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{folder}: cannot be made: {error.strerror}") from None
        record = dict(self.settings["fit"])
        if self.counts:
            record["counts"] = Path(
                os.path.relpath(self.counts.resolve(), folder.resolve())
            ).as_posix()
        comments = "".join(f"# {' '.join(text.split())}\n" for text in self.remarks)
        body = f"{comments}\n{toml_text(self.settings | {'fit': record})}".encode()
        write_whole(folder / DRAWS, self.draws.content)
        write_whole(folder / SCENARIO, f"{_OPENING} {bytes_hash(body)}\n".encode() + body)


def _is_as_written(content: bytes) -> bool:
    """Its first line ends in the hash of the rest, so that a later fit never undoes an edit."""
    opening, _, body = content.partition(b"\n")
    return opening.endswith(bytes_hash(body).encode())

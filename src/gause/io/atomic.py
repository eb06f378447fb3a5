"""Atomic writes: a file appears whole or not at all."""

import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from gause.core.errors import InputError


def write_whole(path: Path, content: bytes | Iterable[bytes]) -> None:
    """Write beside `path`, then rename. On any failure an earlier file there is left as it was."""
    partial = path.with_name(f".{secrets.token_hex(8)}.partial")
    try:
        try:
            with partial.open("xb") as file:
                file.writelines([content] if isinstance(content, bytes) else content)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def check_destination(path: Path, suffixes: tuple[str, ...]) -> None:
    """Refuse a path that could not be written, before any time is spent on its content."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: the name must end in {' or '.join(suffixes)}")
    if path.is_dir():
        raise InputError(f"{path}: this is a folder")
    if not path.parent.is_dir():
        raise InputError(f"{path}: the folder {path.parent} does not exist")
    if not os.access(path.parent, os.W_OK):
        raise InputError(f"{path}: the folder {path.parent} is not writable")

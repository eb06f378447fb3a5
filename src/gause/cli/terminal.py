"""Showing text on a terminal that may lack a character, or stop listening."""

import codecs
import os
import re
import sys
from contextlib import suppress
from typing import TextIO

from gause.core.errors import InputError

_PLAINER = {"←": "<", "−": "-", "–": "-", "×": "x", "…": "...", "─": "-"}
_SPELLED_OUT = "gause.spelled-out"


def _spell_out(error: UnicodeError) -> tuple[str | bytes, int]:
    if isinstance(error, UnicodeEncodeError):
        char = error.object[error.start]
        return _PLAINER.get(char) or ascii(char)[1:-1], error.start + 1
    raise error


codecs.register_error(_SPELLED_OUT, _spell_out)


def tolerate_any_character() -> None:
    """From now on, what the terminal's encoding lacks is spelled out instead of raising."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors=_SPELLED_OUT)


def printable(text: str) -> str:
    """`text` with what a terminal would obey, or could not show, spelled out."""
    inert = re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", lambda found: repr(found[0])[1:-1], text)
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return inert.encode(encoding, _SPELLED_OUT).decode(encoding)


def say(text: str) -> None:
    """Print an answer. A reader that has had enough, such as `head`, is no error."""
    try:
        print(printable(text), flush=True)
    except OSError as error:
        _discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"the answer cannot be printed: {error.strerror}") from None


def remark(text: str) -> None:
    """Print to standard error, if anyone listens there."""
    try:
        if sys.stderr is not None:
            print(printable(text), file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def _discard(stream: TextIO) -> None:
    """Or Python would try again to write what is buffered when it exits, and complain."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())

"""Reading the bytes and text of a user's file."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from gause.core.errors import InputError
from gause.io import limits

MAX_FILE_BYTES = 100 * 2**20
MAX_UNPACKED_BYTES = 3 * MAX_FILE_BYTES

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', error)}") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_FILE_BYTES // 2**20} MB")
    return content


def most_unpacked_bytes() -> int:
    return int(min(MAX_UNPACKED_BYTES, limits.current().unpacked_bytes))


def require_unpacked_size(name: str, size: int) -> None:
    if size > (most := most_unpacked_bytes()):
        raise InputError(f"{name}: unpacks to more than the limit of {most >> 20} MB")


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def decode(content: bytes, name: str, encoding: str | None = None) -> str:
    """The text, with every kind of line ending turned into a newline.

    A byte-order mark decides, then `encoding`. Without either, the text is UTF-16 if every other
    byte is zero, UTF-8 if it can be, and otherwise Windows-1252 if it looks like that.
    """
    marked = next((codec for mark, codec in _MARKS.items() if content.startswith(mark)), None)
    stated = marked or encoding
    for codec in [stated] if stated else _guesses(content):
        try:
            text = content.decode(codec)
        except UnicodeError:
            continue
        except LookupError:
            raise InputError(f"encoding {codec!r} is unknown") from None
        if "\0" not in text:
            text = text.lstrip("\ufeff")
            return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    raise InputError(
        f"{name}: not text in {stated or 'UTF-8, UTF-16 or Windows-1252'}. Save it as "
        'UTF-8, or for a table set its code page, such as encoding = "cp1251"'
    )


def _guesses(content: bytes) -> Iterator[str]:
    head = content[:4096]
    if head[1::2].count(0) > len(head) / 4:
        yield "utf-16-le"
    elif head[::2].count(0) > len(head) / 4:
        yield "utf-16-be"
    else:
        yield "utf-8"
        # Western text has its accents one or two at a time. Longer runs are another alphabet, and
        # a pair that is valid UTF-8 is a sign of mixed encodings.
        if not re.search(rb"[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]", content):
            yield "cp1252"

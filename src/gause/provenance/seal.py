"""A checksum that a file carries of itself, so that a copy can be checked anywhere.

A writer puts `BLANK` in the file's metadata. Sealing replaces it by the SHA-256 of the file as it
was with the blank, which changes no length or offset. It detects accidents and casual edits; it is
no signature.
"""

import hashlib
import re
import zlib

BLANK = "gause-seal:" + "0" * 64
PNG_KEY = "Seal"

_SEAL = re.compile(rb"gause-seal:[0-9a-f]{64}")


def sealed(content: bytes) -> bytes:
    """Fill in the blank seal of `content`."""
    if BLANK.encode() not in content:
        raise ValueError("the file has no blank seal")
    seal = f"gause-seal:{hashlib.sha256(content).hexdigest()}"
    return _substitute(content, BLANK.encode(), seal.encode())


def is_intact(content: bytes) -> bool:
    """Whether `content` is, byte for byte, what was sealed."""
    seals = _SEAL.findall(content)
    return bool(seals) and sealed(_substitute(content, seals[-1], BLANK.encode())) == content


def _substitute(content: bytes, old: bytes, new: bytes) -> bytes:
    if content.startswith(b"\x89PNG"):  # its text chunk ends in a CRC, which must follow suit
        head = b"tEXt" + PNG_KEY.encode() + b"\0"
        before, after = (head + seal + zlib.crc32(head + seal).to_bytes(4) for seal in (old, new))
        content = content.replace(before, after)
    return content.replace(old, new)

"""Showing users' text on a terminal."""

import re


def printable(text: str) -> str:
    """`text` with its control characters, which a terminal would obey, spelled out."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", lambda found: repr(found[0])[1:-1], text)

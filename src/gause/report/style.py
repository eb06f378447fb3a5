"""What the plots of a report have in common."""

from typing import Any

COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]
MOST_LINES = 2 * len(COLOURS)
WIDTH = 7.5  # inches


def line_style(number: int) -> dict[str, Any]:
    """Each colour once in a solid line, and once in a dashed one."""
    return {
        "color": COLOURS[number % len(COLOURS)],
        "linestyle": ("-", "--")[number // len(COLOURS)],
    }


def label_text(name: object) -> str:
    """A user's name for something, on one short line."""
    text = ", ".join(map(str, name)) if isinstance(name, tuple) else str(name)
    text = "".join(char if char.isprintable() else " " for char in text)
    return text if len(text) <= 48 else text[:47] + "…"

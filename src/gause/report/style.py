"""What the plots of a report have in common."""

from typing import Any

import numpy as np

from gause.core.checks import Floats

COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]
MOST_LINES = 2 * len(COLOURS)
WIDTH = 7.5  # inches


def line_style(number: int) -> dict[str, Any]:
    """Each colour once in a solid line, and once in a dashed one."""
    return {
        "color": COLOURS[number % len(COLOURS)],
        "linestyle": ("-", "--")[number // len(COLOURS)],
    }


def is_geometric(points: Floats) -> bool:
    """Whether a sweep has even ratios, and so wants a logarithmic axis."""
    if len(points) < 3 or points.min() <= 0:
        return False
    steps = np.diff(np.log(points))
    return bool(np.allclose(steps, steps[0], rtol=1e-3) and points.max() > 4 * points.min())


def label_text(name: object) -> str:
    """A user's name for something, on one short line."""
    text = ", ".join(map(str, name)) if isinstance(name, tuple) else str(name)
    text = "".join(char if char.isprintable() else " " for char in text)
    return text if len(text) <= 48 else text[:47] + "…"

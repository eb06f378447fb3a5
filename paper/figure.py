"""Declaring a figure."""

from collections.abc import Callable, Mapping
from io import BytesIO
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

from gause.provenance import embedded, seal
from gause.provenance.recipe import Recipe, StampFor
from gause.provenance.stamp import Stamp
from paper.inputs import input_paths, read_inputs
from paper.style import SETTINGS


def figure(*tables: str) -> Callable[[Callable[..., Figure]], Recipe]:
    """Make the function in `paper/<study>/figNN.py` part of the DVC stage `<study>-figures`.

    It gets the named tables and returns the figure. The module's docstring is the caption.
    """

    def declare(draw: Callable[..., Figure]) -> Recipe:
        _, study, name = draw.__module__.split(".")
        inputs = input_paths(study, tables)
        outputs = tuple(f"paper/figures/{study}/{name}.{suffix}" for suffix in ("pdf", "png"))

        def make(root: Path, _values: Mapping[str, Any], stamp: StampFor) -> dict[str, bytes]:
            with matplotlib.style.context(SETTINGS, after_reset=True):
                drawn = draw(*read_inputs(root, inputs))
                return {path: _stamped(drawn, stamp(path), Path(path).suffix) for path in outputs}

        stage = f"{study}-figures"
        return Recipe(
            draw.__module__, stage, make, outputs, inputs=inputs, libraries=("matplotlib",)
        )

    return declare


def _stamped(drawn: Figure, stamp: Stamp, suffix: str) -> bytes:
    metadata = {
        ".pdf": {"Subject": stamp.to_json(), "Keywords": seal.BLANK, "CreationDate": None},
        ".png": {embedded.PNG_KEY: stamp.to_json(), seal.PNG_KEY: seal.BLANK},
    }
    content = BytesIO()
    drawn.savefig(content, format=suffix[1:], metadata=metadata[suffix])
    drawn.set_layout_engine("none")  # laid out once, for both formats
    return seal.sealed(content.getvalue())

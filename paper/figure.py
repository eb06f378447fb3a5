"""Declaring a figure."""

from collections.abc import Callable
from functools import partial
from io import BytesIO

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from gause.study.recipe import Given, Marks, Output, Recipe
from paper.inputs import input_paths
from paper.style import SETTINGS


def figure(*tables: str) -> Callable[[Callable[..., Figure]], Recipe]:
    """Make the function in `paper/<study>/figNN.py` part of the DVC stage `<study>-figures`.

    It gets the named tables and returns the figure. The module's docstring is the caption.
    """

    def declare(draw: Callable[..., Figure]) -> Recipe:
        _, study, name = draw.__module__.split(".")
        pdf, png = (f"paper/figures/{study}/{name}.{suffix}" for suffix in ("pdf", "png"))

        def make(given: Given) -> dict[str, Output]:
            with matplotlib.style.context(SETTINGS, after_reset=True):
                drawn = draw(*given.tables.values())
            return {pdf: partial(_pdf, drawn), png: partial(_png, drawn)}

        return Recipe(
            draw.__module__,
            f"{study}-figures",
            make,
            (pdf, png),
            inputs=input_paths(study, tables),
            libraries=("matplotlib", "pillow"),
        )

    return declare


def _pdf(drawn: Figure, marks: Marks) -> bytes:
    metadata = {"Subject": marks.pdf_subject, "Keywords": marks.pdf_keywords, "CreationDate": None}
    return _saved(drawn, "pdf", metadata).getvalue()


def _png(drawn: Figure, marks: Marks) -> bytes:
    """In 256 colours, which look the same at a third of the size. The PDF has them all."""
    picture = Image.open(_saved(drawn, "png", {}))
    texts, content = PngInfo(), BytesIO()
    for key, text in marks.png.items():
        texts.add_text(key, text)
    reduced = _in_few_colours(picture.convert("RGB"))
    reduced.save(content, "png", pnginfo=texts, dpi=picture.info["dpi"], optimize=True)
    return content.getvalue()


def _in_few_colours(picture: Image.Image) -> Image.Image:
    """Each cluster of colours becomes its commonest one, so that lines and fills keep theirs."""
    reduced = picture.quantize(method=Image.Quantize.MAXCOVERAGE)
    pixels = np.dstack([np.asarray(picture), np.asarray(reduced)]).view(np.uint32)
    kinds, counts = np.unique(pixels, return_counts=True)
    palette = np.zeros((256, 3), np.uint8)
    for *colour, cluster in kinds[np.argsort(counts, kind="stable")].view(np.uint8).reshape(-1, 4):
        palette[cluster] = colour
    reduced.putpalette(palette.tobytes())
    return reduced


def _saved(drawn: Figure, kind: str, metadata: dict[str, str | None]) -> BytesIO:
    content = BytesIO()
    with matplotlib.style.context(SETTINGS, after_reset=True):
        drawn.savefig(content, format=kind, metadata=metadata)
    drawn.set_layout_engine("none")  # laid out once, for both formats
    return content

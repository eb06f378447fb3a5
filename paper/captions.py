"""A figure's title and caption: its module's docstring, with the numbers filled in."""

import ast
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from paper.wording import listed, number

_PLACEHOLDER = re.compile(r"\{([^{}]+)\}")


def caption(study: str, name: str, values: Mapping[str, str]) -> tuple[str, str]:
    """The title and the text. `{key}` stands for one of `values`: a finding or a parameter."""
    source = (Path(__file__).parent / study / f"{name}.py").read_bytes()
    title, _, text = (ast.get_docstring(ast.parse(source)) or "").partition("\n\n")
    return title, filled(" ".join(text.split()), values)


def filled(text: str, values: Mapping[str, str]) -> str:
    return _PLACEHOLDER.sub(lambda found: values[found[1]], text)


def parameter_texts(parameters: Mapping[str, Any]) -> dict[str, str]:
    """Every value at any depth, in words, by a dotted key such as `noise.sweep.series.0.step`."""
    texts: dict[str, str] = {}
    for key, value in parameters.items():
        if isinstance(value, list | dict):
            items = enumerate(value) if isinstance(value, list) else value.items()
            texts |= parameter_texts({f"{key}.{part}": item for part, item in items})
        if not isinstance(value, dict):
            texts[key] = _text(value)
    return texts


def _text(value: Any) -> str:
    if isinstance(value, list):
        return listed(
            [f"({_text(item)})" if isinstance(item, list) else _text(item) for item in value]
        )
    return number(value, 6) if isinstance(value, int | float) else str(value)

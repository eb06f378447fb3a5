"""Parameters as DVC reads them, and as a stamp can hold them."""

import math
from io import StringIO
from typing import Any

from ruamel.yaml import YAML, YAMLError

from gause.core.errors import InputError


def from_yaml(text: str | bytes, name: str, *, pure: bool = False) -> Any:
    """YAML 1.2, by DVC's own parser. In 1.1, 1e-12 would be text, `no` false and 010 eight.

    Text from elsewhere needs the `pure` Python parser: deep nesting crashes the compiled one.
    """
    try:
        return YAML(typ="safe", pure=pure).load(text)
    except YAMLError as error:
        raise InputError(f"{name}: not valid YAML: {error}") from None


def to_yaml(value: Any) -> str:
    """The text that `from_yaml` turns into `value` again."""
    writer, text = YAML(typ="safe", pure=True), StringIO()
    writer.default_flow_style, writer.sort_base_mapping_type_on_output = True, False  # type: ignore[assignment]
    writer.dump(value, text)
    return text.getvalue().removesuffix("...\n").strip()


def json_view(value: Any) -> Any:
    """`value` with whatever JSON lacks turned into text, such as infinity or a numeric key."""
    if isinstance(value, dict):
        return {str(key): json_view(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [json_view(item) for item in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    return value if value is None or isinstance(value, int | str) else str(value)


def same(first: Any, second: Any) -> bool:
    """Equality, in which NaN equals itself."""
    return bool(first == second) or repr(first) == repr(second)

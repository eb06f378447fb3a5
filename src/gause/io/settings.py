"""Writing a scenario's keys as TOML."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import tomlkit


def toml_text(settings: Mapping[str, Any]) -> str:
    """One line a key, a matrix by rows, and any `[[events]]` last. A file is given by its name."""
    document, events = tomlkit.document(), settings.get("events")
    for key, value in settings.items():
        if value is not None and not (key == "events" and events):
            document[key] = _item(value)
    if events:
        document["events"] = [
            {key: _item(value) for key, value in dict(event).items() if value is not None}
            for event in events
        ]
    return tomlkit.dumps(document)


def _item(value: Any) -> Any:
    if isinstance(value, pd.DataFrame):
        return _item(value.to_dict("split"))
    if isinstance(value, np.ndarray | np.generic):
        return _item(value.tolist())
    if isinstance(value, Mapping | pd.Series):
        table = tomlkit.inline_table()
        table.update({str(key): _item(each) for key, each in value.items() if each is not None})
        return table
    if isinstance(value, list | tuple):
        items = [_item(each) for each in value]
        by_rows = len(items) > 1 and all(isinstance(each, list) for each in items)
        return tomlkit.item(items).multiline(by_rows) if by_rows else _array(items)
    return value if isinstance(value, bool | int | float) else str(value)


def _array(items: list[Any]) -> Any:
    """A list of tables would else become a section of its own."""
    if not any(isinstance(each, Mapping) for each in items):
        return items
    array = tomlkit.array()
    array.extend(items)
    return array

"""Writing a scenario's keys as TOML."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import tomlkit

_SENTENCE = 60  # characters


def toml_text(settings: Mapping[str, Any]) -> str:
    """One line a key, a matrix by rows, and any `[fit]` and `[[events]]` last.

    A file is given by its name.
    """
    document, events = tomlkit.document(), settings.get("events")
    for key, value in settings.items():
        if value is not None and key != "fit" and not (key == "events" and events):
            document[key] = _item(value)
    if record := settings.get("fit"):
        document["fit"] = {key: _item(value) for key, value in record.items()}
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
        array = tomlkit.array()  # a plain list of tables would become a section of its own
        array.extend(_item(each) for each in value)
        by_rows = len(array) > 1 and all(isinstance(each, list) for each in array)
        sentences = any(isinstance(each, str) and len(each) > _SENTENCE for each in array)
        return array.multiline(by_rows or sentences)
    return value if isinstance(value, bool | int | float) else str(value)

"""State in a page's URL, so that a reload or a shared link shows the same."""

import json
from contextlib import suppress
from typing import Any, ClassVar

import panel as pn
import param

# It replaces the entry in the history. A new one would let Back change the address alone.
KEEP_IN_ADDRESS = """
    const address = new URL(location)
    address.searchParams.set(key, cb_obj.value)
    history.replaceState(null, "", address)
"""
MOST_CHARACTERS = 4000  # of a state. Servers and mail refuse much longer addresses


def from_address(key: str, default: str = "") -> str:
    """The value with which the visit began. It is the visitor's text, and may be anything."""
    values = pn.state.session_args.get(key)
    return values[0].decode(errors="replace") if values else default


class Bookmark(pn.reactive.ReactiveHTML):
    """Keeps `kept` in the address as JSON, under the key `state`."""

    kept = param.Dict({})

    _template = '<span id="nothing"></span>'
    _scripts: ClassVar[dict[str, str]] = {
        "kept": """
            const address = new URL(location)
            address.searchParams.set("state", data.kept.json)
            history.replaceState(null, "", address)"""
    }

    def keep(self, state: dict[str, Any]) -> None:
        text = json.dumps(state, separators=(",", ":"))
        self.kept = {"json": text if len(text) <= MOST_CHARACTERS else '{"incomplete":true}'}


def bookmarked() -> dict[str, Any]:
    """The state that a `Bookmark` left in the address. Callers must check each part."""
    with suppress(ValueError, RecursionError):
        if isinstance(state := json.loads(from_address("state")), dict):
            return state
    return {}


def part(state: dict[str, Any], key: str, kind: type) -> Any:
    """That part of a state, or an empty one if it is missing or of another kind."""
    return state[key] if isinstance(state.get(key), kind) else kind()

"""What a recipe really read and wrote, so that DVC records nothing else.

DVC hashes a stage's dependencies after the stage has run. Had one been edited meanwhile, the lock
and the run cache would vouch for an output that was made from something else.
"""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from gause.provenance.checkout import Checkout
from gause.source.hashes import bytes_hash


class Receipt(NamedTuple):
    """Files by their hashes, and parameters by their `repr`, which tells 1 from 1.0."""

    read: dict[str, str]
    parameters: dict[str, str]
    wrote: dict[str, str]


def changed_since(receipts: Sequence[Receipt], checkout: Checkout) -> list[str]:
    """The files and keys that `checkout` no longer has as the receipts have them."""
    files = {pair for each in receipts for pair in (*each.read.items(), *each.wrote.items())}
    keys = {pair for each in receipts for pair in each.parameters.items()}
    changed = {path for path, digest in files if _hash(checkout, path) != digest}
    return sorted(changed | {key for key, text in keys if _parameter(checkout, key) != text})


def save(receipts: list[Receipt], path: Path) -> None:
    path.write_text(json.dumps(receipts), encoding="utf-8")


def load(path: Path) -> list[Receipt]:
    return [Receipt(*each) for each in json.loads(path.read_bytes())]


def _hash(checkout: Checkout, path: str) -> str | None:
    content = checkout.read(path)
    return None if content is None else bytes_hash(content)


def _parameter(checkout: Checkout, key: str) -> str | None:
    try:
        return repr(checkout.parameter(key))
    except KeyError:
        return None

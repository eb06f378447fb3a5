"""The misprints that we found, which stand apart from the verdicts."""

import tomllib
from collections.abc import Mapping
from pathlib import Path

from paper.captions import filled

ERRATA = "data/claims/errata.toml"


def errata(root: Path, study: str, values: Mapping[str, str]) -> list[dict[str, str]]:
    """Each has `where`, `printed`, `mended` and `evidence`, with the numbers filled in."""
    entries = tomllib.loads((root / ERRATA).read_text(encoding="utf-8")).get(study, [])
    return [{key: filled(text, values) for key, text in each.items()} for each in entries]

"""Packs the compendium into the wheel, for `gause example` and `gause init`."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PackCompendium(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        compendium = runpy.run_path(str(root / "src/gause/bundle/compendium.py"))
        for path in compendium["files"](root):
            target = f"gause/{compendium['PACKED']}/{path.as_posix()}"
            build_data["force_include"][str(root / path)] = target

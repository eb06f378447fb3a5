"""The compendium's files, as they are now or as they were at a commit."""

import re
import subprocess
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import yaml

from gause.errors import InputError
from gause.sources import bytes_hash


class Checkout:
    """A view of the folder `root`. It remembers what it read: make a new one to look again."""

    def __init__(self, root: Path, commit: str | None = None) -> None:
        self.root, self.commit = root, commit
        self._hashes: dict[str, str | None] = {}

    @classmethod
    def around(cls, *places: Path) -> "Checkout | None":
        """The first compendium that holds one of `places`."""
        for place in places:
            for folder in (place.resolve(), *place.resolve().parents):
                if (folder / "dvc.yaml").is_file() and (folder / "src/gause").is_dir():
                    return cls(folder)
        return None

    def read(self, path: str) -> bytes | None:
        """The file's content, or None. Paths come from stamps, so none may lead outside."""
        if Path(path).is_absolute() or ".." in Path(path).parts:
            return None
        if self.commit:
            return self._git("show", f"{self.commit}:./{path}")
        return (self.root / path).read_bytes() if (self.root / path).is_file() else None

    def hash(self, path: str) -> str | None:
        if path not in self._hashes:
            content = self.read(path)
            self._hashes[path] = None if content is None else bytes_hash(content)
        return self._hashes[path]

    def parameter(self, key: str) -> Any:
        """The value of a dotted key of `params.yaml`. Raises KeyError if there is none."""
        value = self._parameters
        for part in key.split("."):
            if not isinstance(value, dict):
                raise KeyError(key)
            value = value[part]
        return value

    @cached_property
    def locked(self) -> dict[str, str]:
        """The hash that `dvc.lock` records for each output."""
        stages = self._yaml("dvc.lock").get("stages", {}).values()
        return {out["path"]: out["md5"] for stage in stages for out in stage.get("outs", [])}

    @cached_property
    def outputs(self) -> dict[str, str]:
        """The stage that `dvc.yaml` names for each output."""
        return {
            entry if isinstance(entry, str) else next(iter(entry)): name
            for name, stage in self._yaml("dvc.yaml").get("stages", {}).items()
            for entry in (*stage.get("outs", []), *stage.get("metrics", []))
        }

    def history(self, content_hash: str) -> Iterator["Checkout"]:
        """The commits at which `dvc.lock` began to record a file with this hash."""
        log = self._git("log", "--all", "--format=%h", f"-S{content_hash}", "--", "dvc.lock")
        for commit in (log or b"").decode().split():
            past = Checkout(self.root, commit)
            if content_hash in past.locked.values():
                yield past

    def last_change(self, paths: Iterable[str]) -> str | None:
        """The last commit that changed any of `paths`, in one line; None outside git."""
        revision = self.commit or "HEAD"
        line = self._git("log", "-1", "--format=%h %as %s", revision, "--", *paths)
        return line.decode(errors="replace").strip() if line else None

    @cached_property
    def _parameters(self) -> dict[str, Any]:
        return self._yaml("params.yaml")

    def _yaml(self, path: str) -> dict[str, Any]:
        try:
            return yaml.load(self.read(path) or b"", _Loader) or {}
        except yaml.YAMLError as error:
            raise InputError(f"{path}: not valid YAML: {error}") from None

    def _git(self, *arguments: str) -> bytes | None:
        try:
            done = subprocess.run(["git", *arguments], cwd=self.root, capture_output=True)
        except FileNotFoundError:
            return None
        return done.stdout if done.returncode == 0 else None


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """Reads 1e-12 as a number, as DVC does; YAML 1.1 takes it for text."""


_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"[-+]?(\d+\.?\d*|\.\d+)[eE][-+]?\d+$"), "-+.0123456789"
)

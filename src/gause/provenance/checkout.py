"""The compendium's files, as they are now or as they were at a commit."""

import re
import subprocess
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import yaml

from gause.core.errors import InputError
from gause.provenance.parameters import from_yaml
from gause.source.hashes import bytes_hash

STORE = "data/store"  # the default DVC remote
_CACHE = ".dvc/cache"
_SOURCES = ("src", "pipelines", "paper", "params.yaml", "data/claims")
_TEXT_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def object_path(folder: str, content_hash: str) -> str:
    """Where DVC keeps a file in a cache or a remote."""
    return f"{folder}/files/md5/{content_hash[:2]}/{content_hash[2:]}"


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
        try:
            present = (self.root / path).is_file()
        except OSError:  # the name is too long
            return None
        return (self.root / path).read_bytes() if present else None

    def hash(self, path: str) -> str | None:
        """The hash of a source file. One that a symbolic link puts outside counts as missing."""
        if path not in self._hashes:
            content = self.read(path) if self._holds(path) else None
            self._hashes[path] = None if content is None else bytes_hash(content)
        return self._hashes[path]

    def recorded(self, path: str, content_hash: str) -> bytes | None:
        """The version of an output with this hash: in its place, the store or DVC's cache."""
        now = Checkout(self.root)
        stored, cached = (object_path(folder, content_hash) for folder in (STORE, _CACHE))
        for view, place in [(now, path), (self, path), (self, stored), (now, cached)]:
            content = view.read(place)
            if content is not None and bytes_hash(content) == content_hash:
                return content
        return None

    def source_files(self) -> list[str]:
        """All that the stages need in order to run, and nothing that they write."""
        if self.commit:
            listed = self._git("ls-tree", "-rz", "--name-only", self.commit, "--", *_SOURCES)
            paths = (listed or b"").decode().split("\0")[:-1]
        else:
            tops = [self.root / name for name in _SOURCES]
            files = (file for top in tops for file in (top, *top.rglob("*")) if file.is_file())
            paths = [file.relative_to(self.root).as_posix() for file in files]
        return [path for path in paths if path not in self.outputs and "__pycache__" not in path]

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
        stages = self._stages("dvc.lock").values()
        return {out["path"]: out["md5"] for stage in stages for out in stage.get("outs", [])}

    @cached_property
    def outputs(self) -> dict[str, str]:
        """The stage that `dvc.yaml` names for each output."""
        return {path: stage for path, stage, _ in self._declared}

    @cached_property
    def in_git(self) -> set[str]:
        """The outputs that DVC does not cache."""
        return {path for path, _, options in self._declared if options.get("cache") == "false"}

    @cached_property
    def pins(self) -> dict[str, str]:
        """The version of each library in `requirements.txt`."""
        text = (self.read("requirements.txt") or b"").decode(errors="replace")
        pairs = re.findall(r"^([\w.-]+)\s*==\s*([^\s;#]+)", text, re.MULTILINE)
        return {name.lower(): pinned for name, pinned in pairs}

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
    def _declared(self) -> list[tuple[str, str, dict[str, str]]]:
        """Each output of `dvc.yaml`, with its stage and its options."""
        return [
            (path, name, options)
            for name, stage in self._stages("dvc.yaml").items()
            for entry in (*stage.get("outs", []), *stage.get("metrics", []))
            for path, options in ({entry: {}} if isinstance(entry, str) else entry).items()
        ]

    @cached_property
    def _parameters(self) -> dict[str, Any]:
        return from_yaml(self.read("params.yaml") or b"", "params.yaml") or {}

    def _holds(self, path: str) -> bool:
        try:
            return (self.root / path).resolve().is_relative_to(self.root.resolve())
        except (OSError, RuntimeError, ValueError):  # too long, a loop, or a null byte
            return False

    def _stages(self, path: str) -> dict[str, Any]:
        """DVC's own files are long and only their text matters, so a faster parser reads them."""
        try:
            return (yaml.load(self.read(path) or b"", _TEXT_LOADER) or {}).get("stages", {})
        except yaml.YAMLError as error:
            raise InputError(f"{path}: not valid YAML: {error}") from None

    def _git(self, *arguments: str) -> bytes | None:
        try:
            done = subprocess.run(["git", *arguments], cwd=self.root, capture_output=True)
        except (OSError, ValueError):  # no git, or a stamp names paths that cannot be passed to it
            return None
        return done.stdout if done.returncode == 0 else None

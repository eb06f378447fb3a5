"""A copy of the compendium in a scratch folder."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

from tests.support.paths import ROOT


class Compendium:
    def __init__(self, root, commands=None):
        """`commands` is the folder of an installed Gause, which then comes first on the PATH."""
        self.root, self.commands = root, commands

    @classmethod
    def with_small_parameters(cls, root, commands):
        """What `gause init` lays down, with `tests/small_params.yaml` merged in."""
        compendium = cls(root, commands)
        compendium.run("gause", "init", ".")
        parameters = _merged(*map(_load, [root / "params.yaml", ROOT / "tests/small_params.yaml"]))
        (root / "params.yaml").write_text(yaml.safe_dump(parameters, sort_keys=False))
        return compendium

    def build(self):
        self.run("python", "-m", "pipelines.build")

    def copy(self, root):
        return Compendium(Path(shutil.copytree(self.root, root)), self.commands)

    def run(self, *command, check=True, **variables):
        done = subprocess.run(
            list(map(str, command)),
            cwd=self.root,
            env=environment(self.commands, **variables),
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0 or not check, done.stdout + done.stderr
        return done

    def commit(self, message):
        self.run("git", "add", "--all")
        self.run("git", "commit", "--quiet", "--message", message)

    def edit(self, path, old, new):
        text = (self.root / path).read_text()
        assert old in text
        (self.root / path).write_text(text.replace(old, new, 1))


def environment(commands=None, **variables):
    path = os.pathsep.join(
        map(str, filter(None, [commands, Path(sys.executable).parent, os.environ["PATH"]]))
    )
    identity = {
        f"GIT_{role}_{field}": value
        for role in ("AUTHOR", "COMMITTER")
        for field, value in [("NAME", "Test"), ("EMAIL", "test@example.invalid")]
    }
    return os.environ | identity | {"PATH": path} | variables


def _load(path):
    return yaml.safe_load(path.read_text())


def _merged(base, changes):
    assert set(changes) <= set(base), f"unknown keys: {set(changes) - set(base)}"
    return base | {
        key: _merged(base[key], value) if isinstance(value, dict) else value
        for key, value in changes.items()
    }

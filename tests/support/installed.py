"""Gause installed as a user would, in an environment that borrows its dependencies from ours."""

import subprocess
import sys
import sysconfig
from pathlib import Path

from gause.bundle import compendium
from tests.support.compendium import Compendium, environment
from tests.support.paths import ROOT

COMMANDS = "environment/bin"
_PIP = [sys.executable, "-m", "pip", "--quiet"]
_OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def from_wheel(folder):
    """Returns the folder of the environment's commands."""
    subprocess.run([*_PIP, "wheel", *_OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return _install(folder, next(folder.glob("gause-*.whl")))


def from_git(folder):
    repository = Compendium(folder / "repository")
    for path in compendium.files(ROOT, (*compendium.PARTS, "src")):
        (repository.root / path).parent.mkdir(parents=True, exist_ok=True)
        (repository.root / path).write_bytes((ROOT / path).read_bytes())
    repository.run("git", "init", "--quiet")
    repository.commit("Release")
    return _install(folder, f"git+{repository.root.as_uri()}")


def _install(folder, requirement):
    home = folder / "environment"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home], check=True)
    packages = Path(sysconfig.get_path("purelib", vars={"base": home}))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    command = [
        home / "bin/python",
        *_PIP[1:],
        "install",
        *_OFFLINE,
        "--ignore-installed",
        requirement,
    ]
    subprocess.run(command, check=True, env=environment())
    return folder / COMMANDS

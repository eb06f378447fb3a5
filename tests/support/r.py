"""R itself, where it is installed."""

import os
import shutil
import subprocess

import pytest

from tests.support.compendium import environment


def run_r(code, folder):
    if shutil.which("Rscript") is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("R is not installed")
    (folder / "script.R").write_text(code, encoding="utf-8")
    done = subprocess.run(
        ["Rscript", "--vanilla", "script.R"],
        cwd=folder,
        env=environment(None, LC_ALL="C.UTF-8"),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout

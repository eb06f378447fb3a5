import json
import os
import shutil
import sys
from types import SimpleNamespace

import pytest
from filelock import FileLock
from hypothesis import settings

from gause.cli.main import main
from tests.support import installed
from tests.support.compendium import Compendium

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

LONGEST = "on_another_processor_and_is_certified"


def pytest_collection_modifyitems(items):
    """One worker starts on the small compendium and its longest test, while the others go on."""
    items.sort(key=lambda item: ("built" not in item.fixturenames, LONGEST not in item.name))


def once(tmp_path_factory, name, make):
    """A folder that the first worker to need it fills, and all share."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            folder.mkdir()
            make(folder)
    return folder


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    """The commands of an environment with Gause installed from a wheel."""
    return once(tmp_path_factory, "wheel", installed.from_wheel) / installed.COMMANDS


@pytest.fixture(scope="session")
def built(tmp_path_factory, wheel):
    """The real pipeline, from a wheel, run once. Tests that change it take `scratch`."""

    def build(folder):
        compendium = Compendium.with_small_parameters(folder, wheel)
        compendium.build()
        compendium.commit("Build")

    return Compendium(once(tmp_path_factory, "compendium", build), wheel)


@pytest.fixture
def scratch(built, tmp_path):
    return built.copy(tmp_path / "scratch")


@pytest.fixture(scope="session")
def browser():
    names = (os.environ.get("GAUSE_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        report = pytest.fail if os.environ.get("CI") else pytest.skip
        report("no Chromium on the PATH: install it, or name a browser in GAUSE_BROWSER")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])


@pytest.fixture
def gause(monkeypatch, capsys):
    """Run the command in this process. The outcome has `code`, `out`, `err` and maybe `json`."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["gause", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit:
            main()
        out, err = capsys.readouterr()
        parsed = json.loads(out) if "--json" in arguments and out else None
        return SimpleNamespace(code=exit.value.code, out=out, err=err, json=parsed)

    return run


@pytest.fixture
def scenario(tmp_path):
    """Write keys to a scenario file and return its path."""

    def write(**keys):
        path = tmp_path / "scenario.toml"
        lines = (f"{key} = {json.dumps(value, default=str)}\n" for key, value in keys.items())
        path.write_text("".join(lines).replace("Infinity", "inf"))
        return path

    return write


@pytest.fixture
def audit(gause, scratch, monkeypatch):
    """Run `gause audit` inside a copy of the built compendium."""
    monkeypatch.chdir(scratch.root)
    return lambda *arguments: gause("audit", *arguments)

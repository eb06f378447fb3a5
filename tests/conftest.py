import json
import os
import shutil
import sys
from types import SimpleNamespace

import pytest
from hypothesis import settings

from gause.cli.main import main
from tests.support import installed
from tests.support.compendium import Compendium

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker builds the small compendium and runs all tests that use it, starting at once."""
    items.sort(key=lambda item: "built" not in item.fixturenames)
    for item in items:
        if "built" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("compendium"))


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    return installed.from_wheel(tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="session")
def built(tmp_path_factory, wheel):
    """The real pipeline, from a wheel, run once. Tests that change it take `scratch`."""
    compendium = Compendium.with_small_parameters(tmp_path_factory.mktemp("compendium"), wheel)
    compendium.run("dvc", "repro")
    compendium.commit("Build")
    return compendium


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

"""Gause outside the checkout. The `built` fixture runs the pipeline that a wheel lays down."""

import pytest

from gause.bundle import compendium, examples
from tests.support import installed
from tests.support.compendium import Compendium
from tests.support.paths import ROOT

RUN_EVERY_EXAMPLE = """
import re, shlex, sys
sys.modules.update(dict.fromkeys(["dvc", "panel", "holoviews", "distributed", "typst"]))
import gause.bundle.examples
from gause.cli.main import app
for name in gause.bundle.examples.names():
    command = re.search("# Try: gause (.*)", gause.example(name).read_text())[1]
    app(shlex.split(command), standalone_mode=False)
    print("ran", name, "from", gause.__file__)
"""


@pytest.fixture(params=["wheel", "git"])
def commands(request, tmp_path):
    return (
        request.getfixturevalue("wheel")
        if request.param == "wheel"
        else installed.from_git(tmp_path)
    )


def test_examples_run_without_the_extras_and_init_lays_down_everything(commands, tmp_path):
    elsewhere = Compendium(tmp_path / "elsewhere", commands)
    elsewhere.root.mkdir()
    output = elsewhere.run("python", "-c", RUN_EVERY_EXAMPLE).stdout
    assert all(f"ran {name} from {commands.parent}" in output for name in examples.names())

    elsewhere.run("gause", "init", "copy")
    parts, copy = (*compendium.PARTS, "src"), elsewhere.root / "copy"
    assert compendium.files(copy, parts) == compendium.files(ROOT, parts)
    assert all(
        (copy / path).read_bytes() == (ROOT / path).read_bytes()
        for path in compendium.files(ROOT, parts)
    )
    assert elsewhere.run("gause", "init", "copy", check=False).returncode == 2

"""`dvc.lock` vouches only for outputs that were made from the inputs that it names.

The real build runs on two stages that take no time, and that can make an edit as they run.
"""

import json
import shutil

import pytest

from tests.support.compendium import Compendium
from tests.support.paths import ROOT

STAGE = """
import os
import pandas as pd
from pipelines.stage import stage

@stage("{name}", outputs=["{name}"], inputs={inputs})
def run(rows, *earlier):
    os.system(os.environ.get("DURING_{name}", ""))
    return {{"{name}": pd.DataFrame({{"row": range(rows)}})}}
"""
FEWER_ROWS = "sed -i.old 's/first: 4/first: 2/' params.yaml"
BUILD = ("python", "-m", "pipelines.build")


@pytest.fixture
def toy(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "src", tmp_path / "src", ignore=ignored)
    (tmp_path / "pipelines/toy").mkdir(parents=True)
    for path in [*ROOT.glob("pipelines/*.py"), ROOT / ".dvcignore"]:
        shutil.copy(path, tmp_path / path.relative_to(ROOT))
    for name, inputs in [("first", []), ("second", ["first"])]:
        (tmp_path / f"pipelines/toy/{name}.py").write_text(STAGE.format(name=name, inputs=inputs))
    (tmp_path / "params.yaml").write_text("toy:\n  first: 4\n  second: 3\n")
    (tmp_path / ".dvc").mkdir()
    (tmp_path / ".dvc/config").write_text("[core]\nno_scm = true\nanalytics = false\n")
    toy = Compendium(tmp_path)
    toy.run("python", "-m", "pipelines.graph", PYTHONPATH="src")
    return toy


def recorded(toy):
    """The stages in the lock. DVC's run cache must have as many."""
    lock = toy.root / "dvc.lock"
    names = {
        name for name in ("first", "second") if lock.exists() and f"toy-{name}:" in lock.read_text()
    }
    assert len(list(toy.root.glob(".dvc/cache/runs/*/*/*"))) == len(names)
    return names


@pytest.mark.parametrize(
    ("edit", "named", "kept"),
    [
        (FEWER_ROWS, "toy.first", {"second"}),
        ("echo '# edited' >> pipelines/toy/first.py", "pipelines/toy/first.py", {"second"}),
        ("echo >> data/results/toy/first.parquet", "first.parquet", set()),
    ],
)
def test_a_finished_stage_is_not_recorded_after_an_edit(toy, edit, named, kept):
    done = toy.run(*BUILD, check=False, DURING_second=edit)
    assert done.returncode == 1 and "toy-first is not recorded" in done.stderr
    assert named in done.stderr and recorded(toy) == kept


def test_a_stage_that_never_ran_is_not_recorded(toy):
    toy.run(*BUILD)
    toy.edit("params.yaml", "second: 3", "second: 5")
    toy.run(*BUILD, DURING_second=FEWER_ROWS)
    assert set(json.loads(toy.run("dvc", "status", "--json").stdout)) == {"toy-first"}
    assert "Running stage 'toy-first'" in toy.run("dvc", "repro", "toy-first").stdout


@pytest.mark.parametrize("command", [BUILD, ("dvc", "repro")])
def test_an_edit_while_a_stage_runs_fails_it(toy, command):
    done = toy.run(*command, check=False, DURING_first=FEWER_ROWS)
    assert done.returncode and "toy.first changed while the stage ran" in done.stderr
    assert recorded(toy) == set()


def test_an_output_that_is_no_longer_written_is_not_recorded(toy):
    toy.run(*BUILD, "toy-first")
    lock = (toy.root / "dvc.lock").read_text()
    toy.edit("pipelines/toy/first.py", 'outputs=["first"]', 'outputs=["renamed"]')
    toy.edit("pipelines/toy/first.py", 'return {"first"', 'return {"renamed"')
    done = toy.run(*BUILD, check=False)
    assert done.returncode == 1 and "run `make stages`" in done.stderr
    assert (toy.root / "dvc.lock").read_text() == lock


def test_ctrl_c_keeps_what_was_finished(toy):
    toy.edit(
        "pipelines/toy/second.py",
        "    return",
        "    os.kill(os.getppid(), 2)\n    os.read(os.pipe()[0], 1)\n    return",
    )
    # A shell ignores Ctrl-C in what it starts in the background, and its children inherit that.
    heeding = "import runpy, signal; signal.signal(2, signal.default_int_handler); "
    build = "runpy.run_module('pipelines.build', run_name='__main__')"
    assert toy.run("python", "-c", heeding + build, check=False).returncode == 130
    assert recorded(toy) == {"first"}

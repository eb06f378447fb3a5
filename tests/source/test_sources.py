import ast
import pickle
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from unittest.mock import Mock

import pytest

import gause
from gause.source import aliases, hashes
from gause.source.hashes import imported_files
from tests.support.paths import ROOT


def test_relative_imports_are_followed(tmp_path):
    files = {
        "study/__init__.py": "from .first import value",
        "study/first.py": "",
        "study/second.py": "",
        "study/unused.py": "",
        "study/inner/__init__.py": "",
        "study/inner/sibling.py": "",
        "study/inner/stage.py": "from . import sibling\nfrom ..second import value",
    }
    (tmp_path / "study/inner").mkdir(parents=True)
    for path, text in files.items():
        (tmp_path / path).write_text(text)
    assert set(imported_files("study.inner.stage", tmp_path)) == set(files) - {"study/unused.py"}


@pytest.mark.parametrize("old", (ROOT / "tests/formats/modules.txt").read_text().split())
def test_every_released_module_imports_as_itself(old):
    """And not as a second copy, whose classes would be strangers to the first."""
    package, _, name = old.rpartition(".")
    module = import_module(old)
    assert module is getattr(import_module(package), name)
    if not hasattr(module, "__path__"):
        assert find_spec(module.__name__).origin == module.__file__
        assert (
            module.__name__.split(".")
            == [*Path(module.__file__).with_suffix("").parts][-module.__name__.count(".") - 1 :]
        )


def test_an_old_name_imports_although_its_folder_was_left_behind(tmp_path, monkeypatch):
    for folder in ("updated/old/__pycache__", "updated/new"):
        (tmp_path / folder).mkdir(parents=True)
    for path in ("updated/__init__.py", "updated/new/__init__.py", "updated/new/part.py"):
        (tmp_path / path).touch()
    (tmp_path / "updated/moved.py").write_text("MOVED = {'updated.old': 'updated.new'}")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path])
    aliases.install("updated", table="updated.moved")
    assert import_module("updated.old").part is import_module("updated.new.part")


def test_programs_of_the_second_release():
    from gause.assembly import graph
    from gause.code.jit import kernel
    from gause.verbs.risk import risk

    assert risk is gause.risk and graph is import_module("gause.models.foodweb.graph")
    assert gause.metacommunity.jumps.run and kernel is import_module("gause.jit").kernel
    with pytest.raises(ModuleNotFoundError):
        import_module("gause.assembly.nothing")


def test_programs_and_pickles_of_the_first_release():
    from gause.ensemble import on_cluster, run_all, worker_count
    from gause.seeds import stream

    with on_cluster(""):
        assert list(run_all(abs, [-1], workers=worker_count(1), description="Mine")) == [1]
    assert stream(1).random() == gause.seeds.stream(1).random()
    assert pickle.loads(b"cgause.community\nCommunity\n.") is gause.Community
    with pytest.raises(ModuleNotFoundError):
        import_module("gause.nothing")


def test_imports_are_found_in_every_kind_of_block(tmp_path):
    blocks = """
class Outer:
    def method(self):
        try: import a
        except OSError: import b
        else: import c
        finally: import d
        match self:
            case _:
                with self: import e
"""
    (tmp_path / "stage.py").write_text(blocks)
    for name in "abcde":
        (tmp_path / f"{name}.py").touch()
    assert len(imported_files("stage", tmp_path)) == 6


def test_a_parse_that_another_thread_spoils_is_tried_again(monkeypatch):
    tree, spoilt = ast.parse("import this"), SystemError("AST constructor recursion depth mismatch")
    with monkeypatch.context() as patch:
        patch.setattr(ast, "parse", Mock(side_effect=[spoilt, spoilt, tree]))
        found = hashes.parse(b"import this")
    assert found is tree

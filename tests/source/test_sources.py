import pickle
from importlib import import_module

import pytest

import gause
from gause.moved import MOVED
from gause.source.hashes import imported_files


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


@pytest.mark.parametrize("old", MOVED)
def test_a_released_name_imports_the_same_module(old):
    package, _, name = old.rpartition(".")
    assert import_module(old) is import_module(MOVED[old]) is getattr(import_module(package), name)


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

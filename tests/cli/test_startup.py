"""The command says when it compiles, and imports only what its question needs."""

import subprocess
import sys
from functools import wraps

import pytest
from numba.core.caching import FunctionCache

import gause as api
from gause.cli.main import EVERY_TIME, ONCE, compilation_announced
from gause.compiler.jit import kernel
from gause.engines.runge_kutta import next_step
from gause.engines.thinning.bits import signed
from gause.source.hashes import imported_files


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def remarks(capsys):
    """What a command would say that calls two kernels for the first time."""

    def remarks():
        with compilation_announced():
            assert kernel(signed.py_func)(1) == 1
            assert kernel(next_step.py_func)(1.0, 0.0) == 5
        out, err = capsys.readouterr()
        assert out == ""
        return err.splitlines()

    return remarks


def test_a_compilation_is_announced_once_and_loading_never(cache, remarks):
    assert [remarks(), remarks()] == [[ONCE], []]


def test_a_cache_that_cannot_be_made(cache, remarks):
    cache.write_text("")
    assert remarks() == [EVERY_TIME]


def test_a_cache_that_turns_out_to_be_full(cache, remarks, monkeypatch):
    def fail(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(FunctionCache, "save_overload", fail)
    assert remarks() == [ONCE, EVERY_TIME]


def test_the_library_compiles_in_silence(cache, capsys):
    kernel(signed.py_func)(1)
    assert capsys.readouterr() == ("", "")


def test_the_command_announces_on_standard_error(cache, gause, scenario, monkeypatch):
    @wraps(api.equilibrium)
    def equilibrium(*_, **__):
        kernel(signed.py_func)(1)
        sys.exit(0)

    monkeypatch.setattr("gause.questions.equilibrium.equilibrium", equilibrium)
    done = gause("equilibrium", scenario(model="glv", matrix=[[-1]], growth=1))
    assert (done.out, done.err) == ("", f"{ONCE}\n")


def test_risk_imports_only_what_it_needs(gause, scenario):
    path = scenario(model="glv", matrix=[[-1, 0.1], [-0.5, -1]], growth=1, volume=20)
    arguments = ["risk", str(path), "--until", "1", "--replicates", "2", "--seed", "1"]
    expected = gause(*arguments).out  # which also fills the cache
    command = [sys.executable, "-X", "importtime", "-m", "gause", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout == expected and "Compiling" not in done.stderr
    slow = ["scipy.optimize", "scipy.special", "scipy.sparse", "matplotlib", "numba.np.arraymath"]
    assert [name for name in slow if f" {name}" in done.stderr] == []


def test_the_stamp_covers_what_is_imported_late():
    late = {
        "src/gause/models/metacommunity/mean_field.py",
        "src/gause/models/metacommunity/landscape.py",
    }
    assert late <= set(imported_files("gause.api"))

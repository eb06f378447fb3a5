"""The kernels' cache never serves other code, and never stands in the way."""

import os
import shutil
import subprocess
import sys
import time

import pytest

from gause.compiler import cache
from tests.support.compendium import environment
from tests.support.paths import ROOT

HELPER = "from gause.compiler.jit import inline\n@inline\ndef value(): return {}\n"
OUTER = """from . import helper
from gause.compiler.jit import kernel
@kernel
def outer(): return helper.value()
"""
CALL = "from gause.outer import outer; print(outer(), len(outer.stats.cache_hits))"


@pytest.fixture
def package(tmp_path):
    """A copy of Gause with one more kernel, which calls a helper in another file."""
    package = shutil.copytree(ROOT / "src/gause", tmp_path / "gause")
    (package / "outer.py").write_text(OUTER)
    (package / "helper.py").write_text(HELPER.format(1))
    return package


def run(package, script=CALL, without=()):
    """The kernel's value and its hits in the cache."""
    variables = environment(NUMBA_CACHE_DIR=str(package.parent / "cache"))
    variables = {name: value for name, value in variables.items() if name not in without}
    output = subprocess.check_output(
        [sys.executable, "-c", script], cwd=package.parent, env=variables
    )
    return tuple(map(int, output.split()))


def test_the_cache_is_used_but_not_after_an_edit_that_keeps_time_and_size(package):
    assert [run(package), run(package)] == [(1, 0), (1, 1)]
    before = (package / "helper.py").stat()
    (package / "helper.py").write_text(HELPER.format(2))
    os.utime(package / "helper.py", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert run(package) == (2, 0)


@pytest.mark.parametrize(
    ("reloaded", "value"), [("", 1), ("outer", 1), ("helper", 2), ("helper, outer", 2)]
)
def test_an_edit_and_a_reload_leave_the_cache_right(package, reloaded, value):
    script = f"""
import importlib, pathlib
from gause import helper, outer
pathlib.Path(helper.__file__).write_text({HELPER.format(2)!r})
for module in [{reloaded}]:
    importlib.reload(module)
print(outer.outer())"""
    assert run(package, script) == (value,)
    assert run(package)[0] == 2
    (package / "helper.py").write_text(HELPER.format(1))
    assert run(package)[0] == 1


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_an_emptied_file_costs_one_compilation(package, suffix):
    run(package)
    (damaged,) = package.parent.glob(f"cache/*/*.{suffix}")
    damaged.write_bytes(b"")
    assert [run(package), run(package)] == [(1, 0), (1, 1)]


def test_another_processor_has_files_of_its_own(package, monkeypatch):
    run(package)
    monkeypatch.setenv("NUMBA_CPU_NAME", "generic")
    assert [run(package), run(package)] == [(1, 0), (1, 1)]
    assert len(list(package.parent.glob("cache/*/*.nbi"))) == 2


def test_a_full_disk(package):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))\n"
    assert run(package, limit + CALL) == (1, 0)
    assert list(package.parent.glob("cache/*/*")) == []


def test_a_file_where_the_cache_should_be(package):
    (package.parent / "cache").write_text("")
    assert run(package) == (1, 0)


def test_no_home_folder(package):
    nobody = "import pwd; pwd.getpwuid = lambda uid: {}[uid]\n"
    assert run(package, nobody + CALL, ("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR")) == (1, 0)
    assert list(package.parent.iterdir()) == [package]


def test_old_versions_are_pruned_and_nothing_of_others(package):
    base = package.parent / "cache"
    ages = {f"gause.outer-{k:032x}": k + 1 for k in range(cache.KEPT_VERSIONS + 3)}
    ages |= {f"gause.gone-{0:032x}": cache.KEPT_DAYS + 1, f"other-{0:032x}": 1000}
    for name, days in ages.items():
        (base / name).mkdir(parents=True)
        os.utime(base / name, (time.time() - days * 86_400,) * 2)
    run(package)
    kept = [name for name in ages if (base / name).exists()]
    assert kept == [*list(ages)[: cache.KEPT_VERSIONS - 1], f"other-{0:032x}"]

import shutil
import subprocess
import sys

from tests.support.compendium import environment
from tests.support.paths import ROOT


def test_the_cache_is_used_but_not_after_an_edit_to_a_helper(tmp_path):
    package = shutil.copytree(ROOT / "src/gause", tmp_path / "gause")
    helper = "from gause.code.jit import inline\n@inline\ndef value(): return {}\n"
    (package / "outer.py").write_text(
        "from gause.helper import value\nfrom gause.code.jit import kernel\n"
        "@kernel\ndef outer(): return value()\n"
    )
    script = "from gause.outer import outer; print(outer(), len(outer.stats.cache_hits))"
    env = environment(NUMBA_CACHE_DIR=str(tmp_path / "cache"), PYTHONDONTWRITEBYTECODE="1")

    def value_and_hits(value):
        (package / "helper.py").write_text(helper.format(value))
        return subprocess.check_output(
            [sys.executable, "-c", script], cwd=tmp_path, env=env
        ).split()

    assert [value_and_hits(value) for value in (1, 1, 2)] == [
        [b"1", b"0"],
        [b"1", b"1"],
        [b"2", b"0"],
    ]

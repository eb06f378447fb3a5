"""A second process rehearses only where that is allowed and of use, and never outlives the wait."""

import multiprocessing
import os
import sys
import threading
import time

import pytest

from gause.compiler.notices import report_compilation
from gause.runtime.precompile import forking_allowed, precompiling

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")


@pytest.fixture(autouse=True)
def alone(monkeypatch):
    """Other tests may have left idle threads."""
    monkeypatch.setattr(threading, "active_count", lambda: 1)


@pytest.mark.parametrize(
    ("allowed", "compilations", "copies"),
    [(True, [True, True], 1), (False, [True], 0), (True, [], 0), (True, [False], 0)],
)
def test_when_there_is_a_rehearsal(tmp_path, allowed, compilations, copies):
    with (
        forking_allowed(allowed),
        precompiling(lambda: (tmp_path / str(os.getpid())).touch()),
    ):
        for kept in compilations:
            report_compilation(kept=kept)
    assert len(list(tmp_path.iterdir())) == copies
    assert not (tmp_path / str(os.getpid())).exists()


def test_a_rehearsal_that_fails_says_nothing(capfd):
    with forking_allowed(True), precompiling(lambda: 1 / 0):
        report_compilation(kept=True)
    assert capfd.readouterr() == ("", "")


def test_an_interruption_ends_the_rehearsal():
    before = multiprocessing.active_children()
    rehearsing = precompiling(lambda: time.sleep(60))
    with pytest.raises(KeyboardInterrupt), forking_allowed(True), rehearsing:
        report_compilation(kept=True)
        raise KeyboardInterrupt
    assert set(multiprocessing.active_children()) <= set(before)

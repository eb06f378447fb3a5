"""Forecasts from a computation's own pace. The clock is given, so nothing here is timed."""

import io

import pytest
from rich.console import Console

import gause
from gause.core import progress as core_progress
from gause.runtime import progress


def lines(moments):
    stream = io.StringIO()
    with progress._lines(Console(file=stream), "Simulating") as show:
        for share, seconds in moments:
            show(share, seconds)
    return stream.getvalue().splitlines()


def test_a_long_wait_is_foretold_from_its_first_seconds_and_corrected():
    assert lines([(0.001, 1), (0.005, 6), (0.006, 7), (0.1, 20)]) == [
        "Simulating: 0% done; at this pace the rest will take about 20 minutes.",
        "Simulating: 10% done; at this pace the rest will take about 3 minutes.",
    ]


def test_a_short_wait_passes_in_silence():
    assert not lines([(0.2, 2), (0.6, 5), (0.9, 8)])


def test_work_that_cannot_say_how_far_it_is_still_speaks():
    assert lines([(0, 6), (0, 11)]) == ["Simulating: still at work after 11 seconds."]


PAIR = {"growth": 1, "seed": 1, "workers": 1}


@pytest.mark.parametrize(
    "ask",
    [
        lambda m: gause.risk(m, until=200, replicates=1, volume=1e5, **PAIR),
        lambda m: gause.assemble(m, growth_se=0.1, draws=4, **PAIR),
        lambda m: gause.sweep(gause.equilibrium, m, "volume", [10, 20, 30, 40], **PAIR),
    ],
    ids=["one long run", "assembly over draws", "sweep"],
)
def test_questions_report_their_progress_on_the_way(ask):
    shares = []
    with core_progress.listening(shares.append):
        ask([[-1, -0.5], [-0.5, -1]])
    assert shares == sorted(shares)
    assert any(0.2 < share < 0.8 for share in shares)
    assert shares[-1] == pytest.approx(1)

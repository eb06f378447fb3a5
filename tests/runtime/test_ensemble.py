import signal
import subprocess
import sys
import threading
import time
from contextlib import nullcontext

import numpy as np
import pytest

import gause
from gause.core import tasks
from gause.core.errors import CancelledError, InputError
from gause.core.interrupts import cancelled_by
from gause.core.seeds import stream
from gause.runtime.ensemble import run_all
from gause.runtime.progress import reported_to

RANDOM = gause.Scenario(model="random", species=8, variance=0.5, volume=30)


def test_results_keep_their_order_and_progress_is_reported():
    seen = []
    with reported_to(lambda *counts: seen.append(counts)):
        answers = list(run_all(lambda k: time.sleep(k % 3 / 500) or k, range(100), workers=3))
    assert answers == list(range(100))
    assert seen == [(done, 100) for done in range(1, 101)]


def test_numerical_code_gets_the_executor_without_importing_it():
    seen = []
    with reported_to(lambda *counts: seen.append(counts)):
        names = tasks.run_all(lambda _: threading.current_thread().name, range(3))
        assert all(name.startswith("gause") for name in list(names))
    assert seen[-1] == (3, 3)

    def here(function, **_):
        return nullcontext((lambda task: lambda: (function(task), "here"), 1))

    with tasks.executed_by(here):
        assert list(tasks.run_all(abs, range(-40, 0))) == [(-k, "here") for k in range(-40, 0)]


def test_a_failure_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(run_all(lambda k: 1 / k, range(-50, 50)))


def test_any_number_of_workers_gives_the_same_bytes(tmp_path):
    for workers in (1, 2, 5):
        result = gause.simulate(RANDOM, until=3, replicates=600, seed=4, workers=workers)
        result.save(tmp_path / f"{workers}.parquet")
    assert len({path.read_bytes() for path in tmp_path.iterdir()}) == 1


def test_summaries_are_those_of_the_trajectories():
    result = gause.simulate(RANDOM, until=9, replicates=600, seed=4, trajectories=True, samples=3)
    final = result.detail.query("time == 9").groupby("species", observed=True).individuals
    expected = final.agg(["mean", "std", lambda counts: np.mean(counts == 0)])
    assert result.table.to_numpy() == pytest.approx(expected.to_numpy())


def test_a_run_without_a_seed_reports_one_that_repeats_it():
    first, other = (gause.simulate(RANDOM, until=2, replicates=3) for _ in range(2))
    again = gause.simulate(RANDOM, until=2, replicates=3, seed=first["seed"])
    assert again.to_dict() == first.to_dict() != other.to_dict()


def test_streams_depend_on_seed_and_identity_alone():
    draws = [stream(*key).random() for key in [(1, 2), (1, 2.0), (1, "2"), (2, 2), (1, 2, 0), (1,)]]
    assert draws[0] == draws[1]
    assert len(set(draws)) == 5


def test_bad_worker_setting(monkeypatch):
    monkeypatch.setenv("GAUSE_WORKERS", "many")
    with pytest.raises(InputError, match="GAUSE_WORKERS"):
        list(run_all(abs, [1]))


@pytest.mark.filterwarnings("ignore:this will take")
def test_cancelling_stops_an_endless_run():
    signal = threading.Event()
    threading.Timer(0.3, signal.set).start()
    with cancelled_by(signal), pytest.raises(CancelledError):
        gause.simulate(RANDOM, until=1e5, replicates=4, volume=1e5, seed=1)


def test_ctrl_c_ends_the_command_and_leaves_no_output(scenario, tmp_path):
    path = scenario(model="random", species=50, variance=0.1, volume=1e5)
    script = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts out ignoring it
from gause.cli.main import main
from gause.engines import exact
checkpoint, calls = exact.checkpoint, iter(range(10**9))
exact.checkpoint = lambda: (next(calls) == 3 and print("running", flush=True), checkpoint())
main()"""
    arguments = [
        "simulate",
        path,
        "--until",
        "1e4",
        "--replicates",
        "2",
        "--out",
        tmp_path / "o.csv",
    ]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script, *arguments], **pipes) as process:
        try:
            assert process.stdout.readline() == "running\n"
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()
    assert list(tmp_path.iterdir()) == [path]

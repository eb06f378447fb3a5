import shutil

import pytest

import gause as api
from gause.core.errors import InputError
from gause.runtime import cluster
from gause.runtime.progress import reported_to
from tests.support.browser import free_port, wait_for
from tests.support.cluster import Cluster
from tests.support.paths import ROOT

SCENARIO = api.Scenario(model="random", species=10, variance=0.8, volume=50)
OPTIONS = {"until": 30, "replicates": 300, "seed": 1}
MANY_TASKS = OPTIONS | {"replicates": 2400}


def saved(result, path):
    result.save(path)
    return path.read_bytes()


def test_results_are_the_local_ones_also_when_a_worker_is_killed(gause, tmp_path, monkeypatch):
    local = saved(api.risk(SCENARIO, **MANY_TASKS), tmp_path / "local.parquet")
    path = api.example("metacommunity", tmp_path)
    with Cluster() as dask:
        victim, _ = dask.add_workers(2, threads=4)
        command = ["simulate", path, "--until", 5, "--replicates", 8, "--seed", 1, "--json"]
        assert gause(*command, "--scheduler", dask.address).json == gause(*command).json
        executed = dask.client.run(lambda dask_worker: dask_worker.state.executed_count)
        assert sum(executed.values()) >= 8

        with (
            api.on_cluster(dask.address),
            reported_to(lambda done, _: done == 2 and victim.kill()),
        ):
            assert saved(api.risk(SCENARIO, **MANY_TASKS), tmp_path / "remote.parquet") == local
        wait_for(lambda: len(dask.client.nthreads()) == 1)

        monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 2)
        dask.client.close()
        with (
            api.on_cluster(dask.address),
            reported_to(lambda done, _: done == 2 and dask.scheduler.kill()),
            pytest.raises(InputError, match="lost the work"),
        ):
            api.risk(SCENARIO, **MANY_TASKS)


def test_answers_over_draws_are_the_local_ones(gause, tmp_path):
    path = api.example("draws", tmp_path)
    timed = [["simulate", "--method", "ode", "--until", 3], ["risk", "--until", 3]]
    with Cluster() as dask:
        dask.add_workers(1)
        before = 0
        for verb, *options in [["equilibrium"], ["invasions"], ["assemble"], *timed]:
            command = [verb, path, *options, "--seed", 1, "--json"]
            assert gause(*command, "--scheduler", dask.address).json == gause(*command).json
            (executed,) = dask.client.run(
                lambda dask_worker: dask_worker.state.executed_count
            ).values()
            assert executed > before, verb
            before = executed


def test_a_stage_gives_the_same_bytes(scratch):
    with Cluster() as dask:
        dask.add_workers(2, scratch.root, PYTHONPATH=str(scratch.root / "src"))
        scratch.run(
            "dvc", "repro", "--force", "--single-item", "noise-sweep", GAUSE_SCHEDULER=dask.address
        )
        assert (
            sum(dask.client.run(lambda dask_worker: dask_worker.state.executed_count).values()) > 20
        )
    assert scratch.run("git", "status", "--porcelain").stdout == ""


def test_no_worker_and_then_one_with_other_source(tmp_path, monkeypatch):
    package = shutil.copytree(ROOT / "src/gause", tmp_path / "gause")
    with (package / "core/community.py").open("a") as file:
        file.write("# edited\n")
    monkeypatch.setenv("GAUSE_WORKER_WAIT", "1")
    with Cluster() as dask, api.on_cluster(dask.address):
        with pytest.raises(InputError, match="no worker"):
            api.risk(SCENARIO, **OPTIONS)
        dask.add_workers(1, tmp_path, PYTHONPATH=str(tmp_path))
        with pytest.raises(InputError, match=r"refused.*community\.py"):
            api.risk(SCENARIO, **OPTIONS)


def test_an_unreachable_scheduler(gause, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 1)
    monkeypatch.setenv("GAUSE_SCHEDULER", f"tcp://127.0.0.1:{free_port()}")
    done = gause("risk", api.example("glv", tmp_path))
    assert done.code == 2 and "cannot be reached" in done.err


def test_a_worker_that_outlives_an_edit_is_refused_for_any_stage(scratch):
    with Cluster() as dask:
        dask.add_workers(1, scratch.root, PYTHONPATH=str(scratch.root / "src"))
        command, options = ["python", "-m", "pipelines"], {"GAUSE_SCHEDULER": dask.address}
        scratch.run(*command, "pipelines.noise.decay", **options)
        scratch.edit("src/gause/engines/ode.py", "TOLERANCE = 1e-9", "TOLERANCE = 1e-3")
        done = scratch.run(*command, "pipelines.noise.scaling", check=False, **options)
    assert done.returncode == 1 and "refused" in done.stderr and "engines/ode.py" in done.stderr

"""The real DVC pipeline, with small parameters."""

import json
import os
import shutil
import signal
import subprocess

import pytest
from pypdf import PdfReader

from gause.provenance.checkout import Checkout
from gause.provenance.tables import read_table
from gause.source.hashes import file_hash
from paper.studies import STUDIES
from pipelines import store
from tests.support.compendium import Compendium, environment
from tests.support.docs import blocks
from tests.support.paths import PLUMBING

FIGURES = {"noise": 10, "similarity": 6, "cascade": 7, "assembly": 8, "dispersal": 11}
FIGURES["synthesis"] = 6


def stale(compendium):
    return set(json.loads(compendium.run("dvc", "status", "--json").stdout))


@pytest.mark.parametrize("study", STUDIES)
def test_every_figure_and_claim_is_built(built, study):
    names = {path.name for path in (built.root / "paper/figures" / study).glob("fig*")}
    assert names == {
        f"fig{k + 1:02}.{kind}" for k in range(FIGURES[study]) for kind in ("pdf", "png")
    }
    claims = json.loads((built.root / f"data/claims/{study}.json").read_text())
    assert claims
    for claim in claims.values():
        assert claim["statement"] and claim["printed"] and claim["measured"]
        assert claim["verdict"] in ("reproduced", "differs", "undetermined")


def test_a_second_repro_runs_nothing(scratch):
    assert "Running stage" not in scratch.run("dvc", "repro").stdout


def test_tables_carry_their_stamp(built):
    stamp = read_table(built.root / "data/results/noise/sweep.parquet").attrs["stamp"]
    assert (stamp["stage"], stamp["seed"], stamp["format"]) == ("noise-sweep", 2023, 1)
    assert stamp["parameters"]["noise.sweep"]["runs"] == 3
    assert "src/gause/engines/thinning/pairs.py" in stamp["sources"]
    assert {"numba", "numpy", "scipy"} <= set(stamp["libraries"])


def test_restyling_a_figure_runs_no_simulation(scratch):
    scratch.edit("paper/noise/fig01.py", "_LEFT = -3", "_LEFT = -4")
    assert stale(scratch) == {"noise-figures"}


def test_editing_one_model_reruns_only_the_studies_that_use_it(scratch):
    scratch.edit("src/gause/models/foodweb/rules.py", "NUMERICAL,", "# edited\nNUMERICAL,")
    stages = stale(scratch)
    others = {stage for stage in stages if not stage.startswith("assembly-")}
    assert others == {"synthesis-webs"} < stages


def test_the_report_holds_every_figure_and_claim(built):
    text = "".join(
        "".join(page.extract_text().split())
        for page in PdfReader(built.root / "paper/report.pdf").pages
    )
    for path in (built.root / "paper/figures").glob("*/*.pdf"):
        assert file_hash(path) in text, path
    for path in (built.root / "data/claims").glob("*.json"):
        assert all(name in text for name in json.loads(path.read_text()))
    assert (built.root / "paper/figures/assembly/table01.csv").read_text().startswith("L,R_rec,")


def test_a_clone_gets_the_published_results_and_no_older_ones(scratch, tmp_path):
    scratch.run("python", "-m", "pipelines.store")
    scratch.edit("params.yaml", "points: 20", "points: 21")
    scratch.run("dvc", "repro", "noise-theory")
    assert store.faults(Checkout(scratch.root))
    scratch.run("python", "-m", "pipelines.store")
    assert store.faults(Checkout(scratch.root)) == []
    scratch.commit("Publish")

    scratch.run("git", "clone", "--quiet", ".", tmp_path / "clone")
    clone = Compendium(tmp_path / "clone", scratch.commands)
    clone.run("dvc", "pull")
    for output in ("data/results/noise/theory.parquet", "paper/figures/assembly/table01.csv"):
        clone.run("gause", "audit", output)


def test_the_store_is_left_alone_if_a_result_is_missing(scratch):
    shutil.rmtree(scratch.root / ".dvc/cache")
    (scratch.root / "data/results/noise/theory.parquet").unlink()
    done = scratch.run("python", "-m", "pipelines.store", check=False)
    assert done.returncode == 1 and "theory.parquet is not here" in done.stderr
    assert not (scratch.root / "data/store").exists()


def test_editing_the_plumbing_reruns_nothing(scratch):
    for folder in PLUMBING:
        paths = list((scratch.root / "src/gause" / folder).rglob("*.py"))
        assert paths, folder
        for path in paths:
            path.write_text(path.read_text() + "# edited\n")
    assert stale(scratch) == set()


def test_a_killed_figure_worker_ends_its_stage(scratch):
    kill = "import os; os.kill(os.getpid(), 9)"
    scratch.edit("paper/noise/fig03.py", "    drawn, axes", f"    {kill}\n    drawn, axes")
    modules = ["paper.noise.fig01", "paper.noise.fig03"]
    done = scratch.run("timeout", 300, "python", "-m", "pipelines", *modules, check=False)
    assert done.returncode == 1 and "was killed" in done.stderr


def test_an_experiment_as_documented(scratch):
    ((_, commands),) = blocks("docs/provenance.md", "Changing a parameter")
    assert (
        "similarity-two-thresholds.measured"
        in scratch.run("bash", "-ec", commands, COLUMNS="300").stdout
    )


def test_a_killed_repro_loses_no_finished_stage(scratch):
    scratch.edit("params.yaml", "seed: 2023", "seed: 1")
    command = ["dvc", "repro", "noise-decay", "noise-scaling"]
    options = {
        "cwd": scratch.root,
        "env": environment(PYTHONUNBUFFERED="1"),
        "start_new_session": True,
    }
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        started = (line for line in process.stdout if line.startswith("Running stage"))
        finished, interrupted = next(started), next(started)
        os.killpg(process.pid, signal.SIGKILL)
    resumed = scratch.run(*command).stdout
    assert interrupted in resumed and finished not in resumed


def test_make_repro_builds_what_is_stale_and_keeps_it_when_a_stage_fails(scratch):
    (scratch.root / "data/results/noise/decay.parquet").unlink()
    scratch.edit("params.yaml", "points: 20", "points: 21")
    scratch.edit("paper/noise/claims.py", "\nimport ", "\nraise SystemExit(3)\nimport ")
    done = scratch.run(
        "python", "-m", "pipelines.build", "noise-theory", "noise-claims", check=False
    )
    assert done.returncode == 1 and "the stage noise-claims failed" in done.stderr
    ran = {line.split()[0] for line in done.stdout.splitlines()}
    assert ran == {"noise-theory", "noise-claims"}
    assert stale(scratch) <= {"noise-claims", "noise-figures", "report"}


def test_a_rebuild_is_byte_identical_for_any_number_of_workers(scratch):
    stages = ["noise-sweep", "assembly-end-states", "report"]
    scratch.run("dvc", "repro", "--force", "--single-item", *stages, GAUSE_WORKERS="3")
    assert scratch.run("git", "status", "--porcelain").stdout == ""

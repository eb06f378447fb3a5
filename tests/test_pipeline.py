"""The real DVC pipeline, with small parameters."""

import json

import pytest

from gause.io.results import read_table
from paper.studies import STUDIES

FIGURES = {"noise": 10, "similarity": 6, "cascade": 7, "assembly": 8, "dispersal": 11}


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


def test_a_second_repro_runs_nothing(built):
    assert "Running stage" not in built.run("dvc", "repro").stdout


def test_tables_carry_their_stamp(built):
    stamp = read_table(built.root / "data/results/noise/sweep.parquet").attrs["stamp"]
    assert (stamp["stage"], stamp["seed"], stamp["format"]) == ("noise-sweep", 2023, 1)
    assert stamp["parameters"]["noise.sweep"]["runs"] == 3
    assert "src/gause/engines/thinning/pairs.py" in stamp["sources"]
    assert {"numba", "numpy", "scipy"} <= set(stamp["libraries"])


def test_restyling_a_figure_runs_no_simulation(scratch):
    scratch.edit("paper/noise/fig01.py", "_LEFT = -3", "_LEFT = -4")
    assert stale(scratch) == {"noise-figures"}


def test_a_rebuild_is_byte_identical_for_any_number_of_workers(scratch):
    stages = ["noise-sweep", "noise-figures"]
    scratch.run("dvc", "repro", "--force", "--single-item", *stages, GAUSE_WORKERS="3")
    assert scratch.run("git", "status", "--porcelain").stdout == ""

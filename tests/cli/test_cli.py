import re
import subprocess
import sys

import pandas as pd
import pytest

from gause.provenance.tables import read_table
from tests.support.paths import PUBLISHED, STEIN, needs_published_data

PAIR = {"model": "glv", "matrix": [[-1, -0.5], [-0.5, -1]], "growth": 1, "volume": 100}


def test_equilibrium_as_table_and_as_json(gause, scenario):
    path = scenario(**PAIR)
    assert "0.666667" in gause("equilibrium", path).out
    answer = gause("equilibrium", path, "--json", "--set", "growth=[1, 0.2]").json
    assert answer["species"] == ["species 1", "species 2"]
    assert (answer["density"], answer["stable"]) == (pytest.approx([1, 0]), True)


@needs_published_data
def test_steins_matrix_settles_and_simulates(gause, scenario):
    files = {"matrix": "a_matrix.csv", "growth": "r_vector.csv"}
    files = {key: PUBLISHED / "stein2013" / name for key, name in files.items()}
    path = scenario(model="glv", initial=0.1, volume=500, **files)
    answer = gause("equilibrium", path, "--json").json
    assert answer["density"] == pytest.approx(STEIN, abs=1e-6)
    assert (answer["species"][4], answer["stable"]) == ("Blautia", True)
    runs = gause("simulate", path, "--until", 20, "--replicates", 8, "--seed", 1, "--json").json
    assert runs["stops"] == {"finished": 8}
    assert runs["absent"][4] == 0


def test_one_seed_gives_one_random_matrix_in_both_commands(gause, scenario):
    path = scenario(model="random", species=5, variance=0.3, volume=20_000)
    density = gause("equilibrium", path, "--seed", 3, "--json").json["density"]
    runs = gause("simulate", path, "--seed", 3, "--until", 60, "--replicates", 16, "--json").json
    for mean, sd, expected in zip(runs["mean"], runs["sd"], density, strict=True):
        assert abs(mean - 20_000 * expected) <= 6 * sd / 16**0.5


@pytest.mark.parametrize(("name", "read"), [("out.csv", pd.read_csv), ("out.parquet", read_table)])
def test_trajectories_are_saved_and_change_nothing(gause, scenario, tmp_path, name, read):
    command = ["simulate", scenario(**PAIR), "--until", 5, "--replicates", 3, "--seed", 1, "--json"]
    answer = gause(*command, "--out", tmp_path / name).json
    assert answer == gause(*command).json
    table = read(tmp_path / name)
    assert list(table) == ["replicate", "time", "species", "individuals"]
    assert table.query("time == 5").individuals.mean() == pytest.approx(sum(answer["mean"]) / 2)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["--set", "matrix=[[-1,2],[2,-1]]", "--max-population", 9000], "diverged"),
        (["--max-events", 50], "budget"),
    ],
)
def test_runs_that_stop_early_are_counted(gause, scenario, options, reason):
    done = gause("simulate", scenario(**PAIR), "--replicates", 3, "--seed", 1, "--json", *options)
    assert (done.code, done.json["stops"], done.json["mean"]) == (0, {reason: 3}, [None, None])
    assert "3 of 3 runs" in done.err


def test_total_extinction_counts_as_reaching_the_horizon(gause, scenario):
    answer = gause("simulate", scenario(**PAIR | {"growth": -1}), "--seed", 1, "--json").json
    assert (answer["stops"], answer["mean"], answer["absent"]) == ({"extinct": 1}, [0, 0], [1, 1])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--set", "volum=3"], "no key 'volum': did you mean 'volume'"),
        (["--set", "model=gvl"], "unknown model 'gvl'"),
        (["--set", "volume=-1"], "volume must be above 0"),
        (["--set", "volume=big"], "volume must be a finite number"),
        (["--set", "matrix=[[1,2]]"], "square"),
        (["--set", "matrix=[[1,2],[3]]"], "rows of equal length"),
        (["--set", "matrix=[[1,2],[3,nan]]"], "row 2, column 2"),
        (["--set", "matrix=nowhere.csv"], "nowhere.csv"),
        (["--set", "growth=[1,2,3]"], "2 values, not 3"),
        (["--set", "initial=true"], "only numbers"),
        (["--set", "format=2"], "newer Gause"),
        (["--set", "volume"], "key=value"),
        (["--until", -1], "until must be at least 0"),
        (["--replicates", 0], "replicates must be at least 1"),
        (["--seed", -1], "seed must be at least 0"),
        (["--workers", 0], "workers must be at least 1"),
        (["--out", "runs.xyz"], "must end in .csv or .parquet"),
        (["--out", "no/such/runs.csv"], "does not exist"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(gause, scenario, options, cause):
    done = gause("simulate", scenario(**PAIR), *options)
    assert (done.code, done.out) == (2, "")
    assert cause in done.err


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "cannot be read"), (b"model = glv", "line 1"), (b"", "'model' is missing")],
)
def test_bad_scenario_files(gause, tmp_path, content, cause):
    if content is not None:
        (tmp_path / "s.toml").write_bytes(content)
    done = gause("equilibrium", tmp_path / "s.toml")
    assert done.code == 2
    assert "s.toml" in done.err and cause in done.err


def test_help_imports_no_numerical_library():
    command = [sys.executable, "-X", "importtime", "-m", "gause", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "simulate" in done.stdout
    assert "numba" not in done.stderr and "pandas" not in done.stderr


@pytest.mark.parametrize(
    ("matrix", "initial", "outcome", "words"),
    [
        ([[-1, -2], [-2, -1]], 0.1, "settled", "saddle.*species 1 at 1; or to species 2 at 1"),
        (
            [[-1, -0.6, -2], [-2, -1, -0.6], [-0.6, -2, -1]],
            [1, 2, 3],
            "heteroclinic",
            "not converge",
        ),
    ],
)
def test_an_end_that_needs_saying_is_said(gause, scenario, matrix, initial, outcome, words):
    done = gause("equilibrium", scenario(**PAIR | {"matrix": matrix, "initial": initial}), "--json")
    assert done.json["outcome"] == outcome and re.search(words, done.err)
    assert len(done.json["sides"]) == (2 if "saddle" in words else 0)


def test_keys_that_a_verb_reads_may_be_by_name_too(gause, scenario, tmp_path):
    rates = {"model": "competition", "species": ["a", "b"], "birth": 5, "death": 1}
    command = ["stationary", scenario(**rates, immigration=1, capacity=1), "--max-count", "2K"]
    found = gause(*command, "--set", "capacity={b=3, a=7}", "--json").json
    assert found["states"] == 15 * 7 and found["mean"][0] > found["mean"][1]

    (tmp_path / "weights.csv").write_text("1\n5\n")
    web = ["assemble", scenario(model="foodweb", resource=90), "--json", "--set"]
    richness = [
        gause(*web, f"invasion_weights={weights}").json["mean_richness"]
        for weights in ("weights.csv", "[1, 5]", "1")
    ]
    assert richness[0] == richness[1] != richness[2]

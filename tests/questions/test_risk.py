"""`risk`, sweeps, reports and examples."""

import os
import re
import shlex

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import gause as api
from gause.bundle import examples
from gause.core.errors import GauseWarning, InputError
from gause.core.seeds import stream
from gause.engines import exact
from gause.scenarios.scenario import MODELS
from gause.simulation import workload
from tests.support.sampling import limit

# One abundant species, one that the ODE keeps at 2 individuals, and one that it loses.
TRIO = {
    "model": "glv",
    "matrix": np.diag([-1, -200, -1]).tolist(),
    "growth": [1, 1, -1],
    "volume": 400,
}


def test_pure_death_has_its_closed_forms():
    runs, community = 4000, api.Community(["few", "many"], death=1)
    result = api.risk(community, initial=[3, 40], until=2, replicates=runs, seed=1)
    chance, median = (1 - np.exp(-2)) ** 3, -np.log(1 - 0.5 ** (1 / 3))
    few = result.table.loc["few"]
    assert abs(few.extinct - chance) < limit(2) * np.sqrt(chance * (1 - chance) / runs)
    density = 3 * 0.5 ** (2 / 3) * np.exp(-median)
    assert abs(few.median_time - median) < limit(2) / (2 * density * np.sqrt(runs)) + 0.003 * median
    interval = stats.binomtest(round(few.extinct * runs), runs).proportion_ci(method="wilson")
    assert result.to_dict()["extinct_interval"][0] == pytest.approx(list(interval))
    assert result.to_dict()["median_time"][1] is None


def test_only_species_that_the_ode_keeps_are_lost_to_noise(gause, scenario):
    answer = gause("risk", scenario(**TRIO), "--until", 100, "--seed", 1, "--json").json
    assert answer["density"] == pytest.approx([1, 0.005, 0])
    assert answer["extinct"][0] == 0 and min(answer["extinct"][1:]) > 0.9
    assert answer["lost_to_noise"] == [False, True, False]
    assert (answer["sd_linear_noise"][0], answer["sd_linear_noise"][2]) == (pytest.approx(20), None)


def test_linear_noise_matches_the_simulation_in_a_large_volume():
    matrix, runs = np.array([[-1, -0.8], [0.9, -0.6]]), 1500
    table = api.risk(
        matrix, growth=[1.2, -0.3], volume=2000, initial=0.6, until=12, replicates=runs, seed=1
    ).table
    assert np.all(
        np.abs(table.sd_simulated / table.sd_linear_noise - 1) < limit(2) / np.sqrt(2 * runs)
    )


def test_the_spread_leaves_out_runs_without_the_species():
    result = api.risk([[-1]], growth=1, volume=3, initial=1, until=10, replicates=300, seed=2)
    alike = api.simulate(
        [[-1]],
        growth=1,
        volume=3,
        initial=1,
        until=10,
        replicates=300,
        seed=2,
        samples=2,
        trajectories=True,
    )
    finals = alike.detail.query("time == 10 and individuals > 0").individuals
    assert 0 < result["extinct"].iloc[0] == pytest.approx(1 - len(finals) / 300)
    assert result["sd_simulated"].iloc[0] == pytest.approx(finals.std())


def test_runs_that_diverge_give_no_made_up_risk(gause, scenario, tmp_path):
    path = scenario(model="glv", matrix=[[-1, 2], [2, -1]], growth=1, volume=100)
    done = gause(
        "risk",
        path,
        "--replicates",
        3,
        "--max-population",
        10**4,
        "--json",
        "--report",
        tmp_path / "r.html",
    )
    assert (done.code, done.json["extinct"], done.json["stops"]) == (
        0,
        [None, None],
        {"diverged": 3},
    )


def test_a_sweep_of_volume_finds_the_habitat_that_each_species_needs(gause, scenario, tmp_path):
    options = [
        "--until",
        20,
        "--replicates",
        100,
        "--seed",
        1,
        "--keep",
        0.9,
        "--report",
        tmp_path / "r.html",
    ]
    answer = gause(
        "risk", scenario(**TRIO), "--sweep", "volume=40:4000:3:log", *options, "--json"
    ).json
    assert answer["values"] == [40, 400, 4000]
    assert answer["required_volume"] == [40, 4000, None]
    assert "required volume" in (tmp_path / "r.html").read_text()
    assert answer["results"][1] == gause("risk", scenario(**TRIO), *options, "--json").json


@pytest.mark.parametrize(
    ("command", "name", "swept"),
    [
        ("equilibrium", "random", "species=2:4:3"),
        ("simulate", "metacommunity", "until=1:3:3"),
        ("stationary", "community", "immigration=0.5:1.5:3"),
        ("assemble", "foodweb", "resource=10:100:3"),
    ],
)
def test_every_command_sweeps(gause, tmp_path, command, name, swept):
    path, out = api.example(name, tmp_path), tmp_path / "out.csv"
    done = gause(command, path, "--sweep", swept, "--out", out, "--report", tmp_path / "r.html")
    assert done.code == 0, done.err
    assert (
        pd.read_csv(out)[swept.partition("=")[0].replace("species", "species_count")].nunique() == 3
    )
    assert "<svg" in (tmp_path / "r.html").read_text()


@pytest.mark.parametrize(
    ("swept", "cause"),
    [
        ("volume=1:2", "start:stop:count"),
        ("volum=1:2:2", "did you mean"),
        ("volume=1:2:0", "at least 1"),
        ("volume=100:-100:3", "above 0"),
        ("volume=0:1:3:log", "above 0"),
    ],
)
def test_bad_sweeps(gause, scenario, swept, cause):
    done = gause("risk", scenario(**TRIO), "--sweep", swept)
    assert done.code == 2 and cause in done.err


def test_the_report_stands_alone(gause, scenario, tmp_path):
    seed = gause(
        "risk", scenario(**TRIO), "--until", 5, "--json", "--report", tmp_path / "r.html"
    ).json["seed"]
    page = (tmp_path / "r.html").read_text()
    assert page.count("<svg") == 5 and f"seed {seed}" in page and "volume = 400" in page
    assert not re.search(r"""(src|href)=["'](?!#|data:)|url\((?!#)""", page)


def test_the_work_is_foreseen():
    setup, _ = api.Scenario(**TRIO).build()
    events = api.simulate(api.Scenario(**TRIO), until=2000, replicates=4, seed=1)["events"]
    assert 4 * workload.foresee(setup, 2000).events == pytest.approx(events, rel=0.1)
    with pytest.warns(GauseWarning, match="about 5 hours on 2 cores"):
        workload.announce(36_000, 2)
    with pytest.raises(InputError, match=r"years.*limit"):
        api.risk(api.Scenario(**TRIO), until=1e12, replicates=1000)


def test_a_failed_write_keeps_the_earlier_file(gause, scenario, tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    path, out = scenario(**TRIO), tmp_path / "out.csv"
    out.write_text("earlier")
    monkeypatch.setattr(os, "fsync", full)
    done = gause("equilibrium", path, "--out", out)
    assert done.code == 2 and "No space" in done.err and "density" in done.out
    assert out.read_text() == "earlier" and set(tmp_path.iterdir()) == {path, out}


def test_an_input_is_never_overwritten(gause, tmp_path):
    done = gause("equilibrium", api.example("glv", tmp_path), "--out", tmp_path / "glv-pond.csv")
    assert done.code == 2 and "reads this file" in done.err


@pytest.mark.parametrize("name", examples.names())
def test_each_model_has_an_example_that_runs_as_it_says(gause, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    assert gause("example", name).code == 0
    command = re.search("# Try: gause (.*)", (tmp_path / f"{name}.toml").read_text())[1]
    done = gause(*shlex.split(command), "--json")
    assert (done.code, done.json["warnings"]) == (0, [])


def test_an_example_does_not_replace_edits(gause, tmp_path):
    api.example("glv", tmp_path).write_text("mine")
    assert gause("example", "glv", tmp_path).code == 2
    assert (tmp_path / "glv.toml").read_text() == "mine"
    assert gause("example", "glv", tmp_path, "--force").code == 0
    assert gause("example").out.split() == examples.names()
    assert set(MODELS) < set(examples.names())


ESCAPE = {"model": "glv", "matrix": [[0, -0.1], [0.01, 0]], "growth": [1, -0.5], "volume": 0.3}


def escapes(runs, until, cap):
    """A plain direct method for `ESCAPE`. Once the prey is past `cap` alone, it is safe."""
    rng, lost = stream(7), np.zeros(2)
    for _ in range(runs):
        prey, hunters, time = 15, 3, 0.0
        while time < until and (hunters or 0 < prey < cap):
            meetings = prey * hunters / 0.3
            rates = np.cumsum([prey, 0.1 * meetings, 0.01 * meetings, 0.5 * hunters])
            time += rng.exponential(1 / rates[-1])
            event = np.searchsorted(rates, rng.random() * rates[-1]) if time < until else 4
            prey += (1, -1, 0, 0, 0)[event]
            hunters += (0, 0, 1, -1, 0)[event]
        lost += prey == 0, hunters == 0
    return lost / runs


def test_runs_whose_prey_escapes_are_counted_not_dropped():
    runs, options = 600, {"initial": [50, 10], "until": 25, "max_population": 20_000, "seed": 1}
    truth = escapes(runs, 25, 50)
    result = api.risk(api.Scenario(**ESCAPE), replicates=runs, **options)
    assert result["stops"]["diverged"] > runs / 3
    assert np.all(np.abs(result["extinct"] - truth) < limit(2) * np.sqrt(0.5 / runs))
    assert np.all(result["extinct_high"] >= result["extinct"] + result["unknown"] - 1e-12)

    table = api.simulate(api.Scenario(**ESCAPE), replicates=runs, samples=2, **options).table
    assert table.absent.tolist() == result["extinct"].tolist()
    assert np.isnan(table["mean"].iloc[0]) and table.mean_if_known.iloc[0] < 20_000


@pytest.mark.parametrize("budget", [1, 3, 6])
def test_the_interval_covers_the_truth_wherever_the_budget_cuts(budget):
    community = api.Community(["few", "many"], death=1)
    options = {"initial": [2, 8], "until": 2, "replicates": 500, "seed": 1}
    table = api.risk(community, max_events=budget, **options).table
    truth = (1 - np.exp(-2)) ** np.array([2, 8])
    assert np.all((table.extinct_low <= truth) & (truth <= table.extinct_high))
    assert table.median_time.isna().all()


def test_a_species_that_can_return_is_unknown_in_a_cut_run():
    community = api.Community(["resident", "visitor"], birth=[1, 0], immigration=[0, 1e-9])
    result = api.risk(community, initial=[5, 0], until=50, replicates=5, seed=1, max_events=10)
    assert result["unknown"].tolist() == [1, 1] and result["extinct"].isna().all()


def test_a_sweep_assures_no_habitat_on_unknown_runs():
    options = {"until": 5, "replicates": 20, "seed": 1, "max_events": 2000, "keep": 0.5}
    swept = api.sweep(api.risk, [[-1]], "volume", [30, 3000], growth=1, initial=1, **options)
    assert swept.table.unknown.tolist() == [0, 1]
    assert swept["habitat"].required_volume.isna().all()


def test_the_cap_follows_the_communitys_scale():
    dense = api.Scenario(model="glv", matrix=[[-2e-9]], growth=0.8, initial=500, volume=1)
    setup, _ = dense.build()
    assert workload.default_cap(setup, 48, limited=False) == exact.MAX_POPULATION
    assert exact.population_cap(setup.community, 500) == exact.MAX_POPULATION
    with pytest.raises(InputError, match=r"grows past the 2e\+09.*lower volume"):
        api.risk(dense, volume=100, until=48, method="exact")

    fed = api.Scenario(model="glv", matrix=[[-1, 0], [1, -1e-4]], growth=[1, 0], initial=1)
    assert workload.default_cap(fed.build()[0], 48, limited=False) == pytest.approx(1e9, rel=1e-3)


@pytest.mark.parametrize(
    "keys",
    [
        {"matrix": [[0, -1, 0], [1, 0, -1], [0, 0.99, 0]], "growth": [1, -1, -1], "initial": 1},
        {"matrix": [[-1, -3, 0], [-3, -1, 0], [0, 0, -1]], "growth": [1, 1, -1], "initial": 0.2},
        {"matrix": -np.eye(3), "growth": 1, "initial": [1, 1, 1e-3]},
    ],
    ids=["doomed on a cycle", "on a saddle", "rounded away"],
)
def test_what_the_ode_does_not_keep_is_not_lost_to_noise(keys):
    table = api.risk(
        api.Scenario(model="glv", volume=30, **keys), until=25, seed=1, max_population=10**4
    ).table
    assert table.extinct.iloc[2] > 0.5 and not table.lost_to_noise.iloc[2]
    if keys["initial"] == 0.2:
        assert table.extinct[:2].max() > 0.5 and not table.lost_to_noise.any()

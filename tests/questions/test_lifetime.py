"""`gause lifetime`: its estimates from runs, and what a person sees."""

import math

import numpy as np
import pandas as pd
import pytest

import gause as api
from gause.simulation import censoring, lifetimes
from gause.simulation.censoring import NO_LOSS, Sample

LOGISTIC = {"model": "community", "species": ["vole"], "birth": 1, "harm": 0.1, "initial": 10}
PAIR = {
    "model": "glv",
    "species": ["a", "b"],
    "matrix": [[-1, -0.5], [-0.3, -1]],
    "growth": 1,
    "initial": 0.7,
    "volume": 20,
}
FIVE = PAIR | {"species": list("abcde"), "matrix": (-0.7 * np.eye(5) - 0.3).tolist()}


def ask(keys, **options):
    return api.lifetime(api.Scenario(**keys), **{"seed": 1} | options)


@pytest.fixture
def small_budget(monkeypatch):
    monkeypatch.setattr(lifetimes, "LEAST_BUDGET", 0.2)
    monkeypatch.setattr(lifetimes, "_BUDGET_PER_RUN", 0.005)


def censored(times, lost, horizon):
    return Sample(np.minimum(times, horizon), np.where(times < horizon, lost, NO_LOSS), horizon)


@pytest.mark.parametrize("horizon", [40, 150, 1e4])
@pytest.mark.parametrize("early", [0, 0.4])
def test_intervals_cover_despite_a_delay_and_early_losses(horizon, early):
    """Early losses are of species 0. The others come after a delay, and 30% are of species 0."""
    rng, trials = np.random.default_rng(3), 400
    mean, chance = early * 2.5 + (1 - early) * 110, early + (1 - early) * 0.3
    covered = np.zeros(2)
    for _ in range(trials):
        soon = rng.random(200) < early
        times = np.where(soon, rng.uniform(0, 5, 200), 10 + rng.exponential(100, 200))
        lost = np.where(soon | (rng.random(200) < 0.3), 0, 1)
        found = censoring.estimate(censored(times, lost, horizon), 2, settled=10)
        for k, (each, truth) in enumerate([(found.mean_time, mean), (found.lost_first[0], chance)]):
            covered[k] += each.low <= truth <= each.high
    assert np.abs(covered / trials - 0.95).max() < 4 * math.sqrt(0.95 * 0.05 / trials)


@pytest.mark.parametrize("horizon", [30, 44, 48, 52, 58])
def test_a_rising_rate_of_loss_is_not_taken_for_a_steady_one(horizon):
    rng, trials, wrong = np.random.default_rng(4), 200, 0
    for _ in range(trials):
        sample = censored(rng.normal(50, 4, 200), 0, horizon)
        found = censoring.estimate(sample, 1, settled=None).mean_time
        wrong += found.low > 50 or found.high < 50
        assert censoring.least_if_steady(sample, None) is None
    assert wrong / trials < 0.05 + 4 * math.sqrt(0.95 * 0.05 / trials)


@pytest.mark.parametrize(
    "options", [{"method": "simulated"}, {"method": "simulated", "until": 60}, {"method": "leap"}]
)
def test_runs_agree_with_the_master_equation(options):
    truth, found = ask(PAIR), ask(PAIR, replicates=200, **options)
    assert (truth["method"], found["method"]) == ("exact", options["method"])
    error = math.log(found["mean_time_high"] / found["mean_time"]) / 2
    assert abs(math.log(found["mean_time"] / truth["mean_time"])) < 4 * error < 0.5
    width = found["lost_first_high"] - found["lost_first_low"]
    assert np.all(np.abs(found["lost_first"] - truth["lost_first"]) < width)
    assert ("until" in options) == any("constant rate" in note for note in found.notes)
    assert (options["method"] == "leap") == any("approximate" in note for note in found.notes)


def test_the_default_horizon_is_the_same_on_any_number_of_workers(small_budget):
    one, three = (
        ask(FIVE, volume=100, method="simulated", replicates=40, workers=n).to_dict()
        for n in (1, 3)
    )
    assert one == three
    assert one["stops"]["finished"] > 0
    assert one["events"] < 0.2 / 12e-9


def test_too_long_to_see_gives_bounds_that_hold():
    found = ask(PAIR, volume=100, method="simulated", until=100, replicates=50)
    assert (found["mean_time"], found["mean_time_high"], found["losses"]) == (None, None, 0)
    bounds = [found["mean_time_low"], 100, found["mean_time_low_if_steady"]]
    assert 70 < bounds[0] < bounds[1] < bounds[2] < ask(PAIR, volume=100)["mean_time"]
    assert "too long to see, and at least" in found.headline
    assert found["lost_first"].isna().all()


def test_a_slow_decline_gets_no_bound_beyond_its_end():
    keys = PAIR | {"matrix": [[-1, -1.2], [-0.5, -1]], "volume": 200}
    found = ask(keys, method="simulated", until=5, replicates=50)
    assert found["mean_time_low"] < ask(keys)["mean_time"]
    assert "mean_time_low_if_steady" not in found.facts


@pytest.mark.parametrize(
    ("limit", "stop"), [({"max_events": 2000}, "budget"), ({"max_population": 45}, "diverged")]
)
def test_runs_that_are_cut_short_leave_a_bound(limit, stop):
    truth, found = ask(PAIR), ask(PAIR, method="simulated", replicates=60, **limit)
    assert found["stops"].keys() == {stop, "lost"}
    assert found["mean_time"] is None
    assert found["mean_time_low"] < truth["mean_time"]
    assert np.all(found["lost_first_low"] <= truth["lost_first"])
    assert np.all(found["lost_first_high"] >= truth["lost_first"])
    assert f"{found['stops'][stop]} of 60 runs" in found.warnings[-1]


def test_a_huge_population_leaps_by_default():
    """Of n that only die, the last goes after (ln n + γ) / d."""
    found = ask({"model": "community", "species": 1, "death": 2, "volume": 1e12})
    assert found["method"] == "leap"
    error = math.pi / math.sqrt(6) / 2 / math.sqrt(200)
    assert abs(found["mean_time"] - (math.log(1e12) + np.euler_gamma) / 2) < 4 * error


def test_a_runaway_that_makes_leaps_ever_shorter_ends_within_the_budget(small_budget):
    matrix = [[0, 0, 0], [1, -1, 0], [0, 0, -1]]
    options = {"method": "leap", "replicates": 4, "max_population": 10**18}
    found = ask(PAIR, species=list("abc"), matrix=matrix, volume=1000, **options)
    assert (found["mean_time"], found["stops"]) == (None, {"budget": 4})
    assert "which --until lifts" in found.warnings[-1]


def test_what_the_ode_does_after_the_loss_is_no_reason_to_leap():
    matrix = np.array(FIVE["matrix"])
    matrix[0], matrix[1:, 0] = 0, -1
    assert ask(FIVE, matrix=matrix, replicates=10)["method"] == "simulated"


def test_absent_species_take_no_part():
    matrix = [[-1, 5, -0.5], [5, 5, 5], [-0.3, 5, -1]]
    found = ask(PAIR, species=["a", "gone", "b"], matrix=matrix, initial=[0.7, 0, 0.7])
    assert found["mean_time"] == ask(PAIR)["mean_time"]
    assert found["lost_first"]["gone"] == 0
    assert "Absent at the start, and so taking no part: gone." in found.notes


def test_the_text_and_the_json(gause, scenario):
    path = scenario(**LOGISTIC)
    assert gause("lifetime", path).out.startswith("The mean time until vole is lost is 2812.")
    found = gause("lifetime", path, "--json").json
    assert (found["method"], found["lost_first"]) == ("exact", [1])
    assert found["mean_time"] == pytest.approx(2811.890029, rel=1e-9)

    long = gause("lifetime", path, "--set", "harm=0.001", "--set", "initial=1000", "--json").json
    assert (long["mean_time"], round(long["log10_mean_time"], 3)) == (None, 431.295)
    assert long["headline"].endswith("is 1.974e+431.")

    endless = gause("lifetime", path, "--set", "harm=0", "--json").json
    assert endless["mean_time"] == "inf"
    assert endless["headline"].endswith("infinite: no species can die.")


def test_a_sweep_whose_points_differ_in_method(gause, scenario, tmp_path):
    out, report = tmp_path / "out.csv", tmp_path / "report.html"
    options = ["--max-memory", 0.02, "--until", 30, "--replicates", 20, "--seed", 1]
    outputs = ["--json", "--out", out, "--report", report]
    done = gause("lifetime", scenario(**PAIR), "--sweep", "volume=10:400:2", *options, *outputs)
    assert [each["method"] for each in done.json["results"]] == ["exact", "simulated"]
    saved, (small, large) = pd.read_csv(out), done.json["results"]
    assert saved.lost_first.notna().tolist() == [True, True, False, False]
    assert saved.mean_time[0] == pytest.approx(small["mean_time"])
    assert saved.mean_time_low[3] == pytest.approx(large["mean_time_low"])
    assert "mean time to the first loss</text>" in report.read_text()


def test_the_report(gause, scenario, tmp_path):
    report = tmp_path / "report.html"
    done = gause("lifetime", scenario(**FIVE), "--replicates", 30, "--seed", 1, "--report", report)
    headline = done.out.splitlines()[0]
    assert "95% interval" in headline
    assert headline in report.read_text()
    assert "the first to be lost</text>" in report.read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set", "immigration=[0, 0.1]"], "without immigration, which would bring back b"),
        (["--set", "environment.sd=1", "--method", "exact"], "needs constant rates"),
        (["--set", "growth=[[1, 1], [1, 2], [2, 1]]"], "takes no draws"),
        (["--set", "initial=0"], "nothing to lose"),
        (["--method", "ode"], "exact, simulated or leap"),
        (["--method", "exact", "--max-memory", "1e-4"], "too large to solve"),
        (["--method", "simulated", "--set", "volume=1e12"], "use --method leap"),
        (["--method", "exact", "--tolerance", "0.01"], "tolerance is that of the leaps"),
        (["--until", "0"], "until must be above 0"),
        (["--replicates", "1"], "replicates must be at least 2"),
    ],
)
def test_refusals_name_their_cause(gause, scenario, arguments, message):
    done = gause("lifetime", scenario(**PAIR), *arguments)
    assert done.code == 2
    assert message in " ".join(done.err.split())

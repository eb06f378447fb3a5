"""From counts to a scenario, and on to the other questions."""

import re
import tomllib

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

import gause as api
from benchmarks.fit_cases import Kind
from gause.core.errors import InputError
from gause.core.seeds import stream
from tests.support.fits import GROWTH, MATRIX, cultures, wide
from tests.support.sampling import within_error

QUICK = {"draws": 100, "seed": 1}


@pytest.fixture(scope="module")
def result():
    return api.fit(cultures(), **QUICK)


def warned(result, words):
    return any(words in text for text in result.warnings)


def covers(result, name, truth):
    """With the 95% interval doubled, since there are several entries."""
    middle, low, high = (np.asarray(result[name + end]) for end in ("", "_low", "_high"))
    return np.all((2 * low - middle <= truth) & (truth <= 2 * high - middle))


def test_it_says_who_affects_whom(result):
    assert covers(result, "matrix", MATRIX) and covers(result, "growth", GROWTH)
    assert "sp02 harms sp01 (over 99%)" in result.headline and "sp01 helps sp02" in result.headline
    assert result.facts["r_hat"] < 1.05 and not warned(result, "trust")


def test_other_units_layouts_orders_and_workers_give_the_same_draws(result):
    counts = cultures()
    other = wide(counts.assign(time=1900 + 24 * counts.time, count=1e9 * counts["count"]))
    scaled = api.fit(other.iloc[::-1, [0, 1, 3, 2]], workers=1, **QUICK)
    assert scaled["matrix"][::-1, ::-1] * 24e9 == pytest.approx(result["matrix"], rel=1e-6)
    assert scaled.growth[::-1].tolist() == pytest.approx((result.growth / 24).tolist(), rel=1e-6)
    assert scaled.volume * 1e9 == pytest.approx(result.volume, rel=1e-6)


def test_signs_and_zeros_hold_in_every_draw():
    fitted = api.fit(cultures(), signs={"sp01": {"sp02": 0}, "sp02": {"sp01": "-"}}, **QUICK).fitted
    matrices = fitted.build()[0].draws.matrix
    assert np.all(matrices[:, 0, 1] == 0) and np.all(matrices[:, 1, 0] < 0)


def test_a_volume_is_estimated_or_else_given_as_a_bound(result):
    assert result["volume_high"] == np.inf and warned(result, "only bound the volume")
    assert result.fitted.settings["volume"] == pytest.approx(result["volume_low"], rel=1e-5)
    drifting = api.fit(cultures([(0.1, 0), (0, 0.1), (0.1, 0.1)] * 5, Kind(volume=40)), **QUICK)
    assert drifting["volume_low"] < 40 < drifting["volume_high"] < 400


def test_the_scenario_has_the_noise_that_was_fitted():
    """Without interactions or drift, ln x gains the variance e² in a unit of time."""
    steps = 0.2 * np.sqrt(2) * stream(1).normal(size=300)
    counts = pd.DataFrame({"day": 2 * np.arange(300), "a": np.exp(steps.cumsum())})
    keys = {"signs": [[0]], "growth_signs": 0, "volume": 1e12}
    fitted = api.fit(counts, **keys, **QUICK)
    assert covers(fitted, "environment", 0.2)
    runs = api.simulate(
        fitted.fitted, until=20, replicates=1500, method="leap", trajectories=True, seed=1
    )
    ends = np.log(runs.rows().query("time == 20").individuals)
    assert within_error(
        np.mean(abs(ends - ends.mean()) < fitted.environment["a"] * 20**0.5), 0.683, 1500
    )


def test_a_dose_and_transfers_are_fitted_and_the_transfers_go_on():
    rows, rng = [], stream(1)
    for name, dose in [("control", 0), ("treated", 2)] * 2:
        density = 0.05
        for day in range(12):
            rows.append((f"{name} {len(rows) // 12}", name, day, density))
            density *= 0.2 if day % 4 == 3 else 1
            rate = 1 - 0.6 * dose * (4 <= day < 7)
            run = solve_ivp(lambda _, x, r=rate: x * (r - x), (0, 1), [density], rtol=1e-8)
            density = run.y[0, -1]
    counts = pd.DataFrame(rows, columns=["flask", "treatment", "day", "yeast"])
    counts["yeast"] *= np.exp(0.05 * rng.normal(size=len(counts)))
    treated = ["treated 1", "treated 3"]
    events = [
        {"time": 3, "every": 4, "multiply": 0.2, "counted": "before"},
        {"time": 4, "duration": 3, "growth": "drug", "dose": 2, "series": treated},
    ]
    fitted = api.fit(counts, events=events, **QUICK)
    assert covers(fitted, "growth", 1) and covers(fitted, "effect", -0.6)
    assert fitted["effect_high"] < -0.5 and not warned(fitted, "trust")
    assert fitted.fitted.settings["events"] == [{"time": 0, "every": 4, "multiply": 0.2}]


def test_a_pair_that_never_met_is_named_with_the_culture_that_would_inform_it():
    apart = api.fit(cultures([(0.03, 0), (0, 0.03)]), **QUICK)
    assert "none of the 2 effects" in apart.headline
    (text,) = (each for each in apart.warnings if "do not inform" in each)
    assert "sp02 on sp01 and sp01 on sp02" in text and "never met: sp01 and sp02" in text
    assert set(re.findall(r"sp0\d", text.partition("inform them most")[2])) == {"sp01", "sp02"}


def test_counts_that_are_only_noise_are_not_trusted_here_or_in_any_answer():
    counts = pd.DataFrame(np.exp(stream(1).normal(size=(25, 2))), columns=["a", "b"])
    noise = api.fit(counts.assign(day=range(25)), **QUICK)
    assert noise.headline.startswith("Do not trust this fit")
    assert warned(api.equilibrium(noise.fitted), "from the fit: do not trust this fit")


def test_the_command_leads_from_a_spreadsheet_to_a_risk_that_can_be_traced(
    gause, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    wide(cultures()).rename(columns={"sp01": "<b>$x$"}).to_csv("counts.csv", index=False)
    options = "--out", "fitted", "--draws", 40, "--seed", 1, "--limit", 0.001
    found = gause("fit", "counts.csv", *options, "--report", "fit.html", "--json").json
    for name in ("growth", "matrix", "volume"):
        assert {name, f"{name}_low", f"{name}_high"} <= set(found)
    page = (tmp_path / "fit.html").read_text()
    assert page.count("<svg") >= 6 and "<b>$x$" not in page and "r hat" in page
    assert tomllib.loads((tmp_path / "fitted/scenario.toml").read_text())["fit"]["seed"] == 1

    for verb in ("equilibrium", "removals", "invasions", "assemble", "simulate"):
        short = ("--until", 1, "--method", "leap") if verb == "simulate" else ()
        done = gause(verb, "fitted/scenario.toml", *short, "--json")
        assert done.code == 0 and done.json["draws"] == 40 and "from the fit" in done.err
    gause("risk", "fitted/scenario.toml", "--until", 5, "--out", "risk.parquet")
    audits = [gause("audit", target) for target in ("risk.parquet", "fitted")]
    assert all(each.code == 0 and "counts.csv" in each.out for each in audits)

    (tmp_path / "counts.csv").write_text("day,a\n0,1\n")
    assert [gause("audit", target).code for target in ("risk.parquet", "fitted")] == [1, 1]
    assert "has changed since it was fitted" in gause("equilibrium", "fitted/scenario.toml").err


def test_a_fit_replaces_an_earlier_one_but_never_an_edit(result, tmp_path):
    result.save(tmp_path)
    result.save(tmp_path)
    edited = (tmp_path / "scenario.toml").read_text() + "# mine\n"
    (tmp_path / "scenario.toml").write_text(edited)
    with pytest.raises(InputError, match="not as a fit left it"):
        result.save(tmp_path)
    assert (tmp_path / "scenario.toml").read_text() == edited

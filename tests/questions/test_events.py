"""Doses, additions, removals and culls, in the ODE, the exact engine and the leaping one."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

import gause as api
from gause import InputError
from tests.support.paths import PUBLISHED, needs_published_data
from tests.support.sampling import means_agree, within_error

RANDOM = pytest.mark.parametrize("method", ["exact", "leap"])
PAIR = {"matrix": [[-1, -0.4], [-0.3, -1]], "growth": [1, 0.8], "species": ["hare", "vole"]}
FOUNDER = "Clostridium_difficile"


def pair(*events, **keys):
    return api.Scenario(**{"model": "glv", **PAIR, "events": list(events), **keys})


def paths(result):
    """Replicates × times × species."""
    detail = result.detail
    return detail.individuals.to_numpy().reshape(detail.replicate.nunique(), -1, len(result.table))


@RANDOM
@pytest.mark.parametrize(("case", "time", "count"), [("00028", 25, 50), ("00029", 22.5, 20)])
def test_dsmts_resets(method, case, time, count):
    """Immigrants are Poisson, and the survivors of those that were set are binomial."""
    times = np.arange(51.0)
    alive = np.exp(-0.1 * np.where(times >= time, times - time, times))
    kept = np.where(times >= time, count * alive, 0)
    mean, variance = 10 * (1 - alive) + kept, 10 * (1 - alive) + kept * (1 - alive)
    if PUBLISHED.is_dir():
        published = np.loadtxt(PUBLISHED / f"dsmts/{case}-results.csv", delimiter=",", skiprows=1)
        assert published[:, 1:] == pytest.approx(np.c_[mean, np.sqrt(variance)], abs=1e-4)
    keys = {"initial": 0, "events": [{"time": time, "set": count}], "trajectories": True}
    community = api.Community(1, immigration=1, death=0.1)
    runs = api.simulate(
        community, until=50, samples=51, replicates=1500, seed=1, method=method, **keys
    )
    counts = paths(runs)[:, :, 0]
    assert means_agree(counts, mean) and means_agree((counts - mean) ** 2, variance)


@RANDOM
def test_a_few_founders_take_hold_with_the_branching_chance(method):
    events = [{"time": 3, "add": {"founder": 3}}]
    community = api.Community(["resident", "founder"], birth=[0, 1], death=[0, 0.7])
    keys = {"initial": [4, 0], "events": events, "replicates": 2000, "seed": 1}
    result = api.risk(community, until=15, method=method, **keys)

    def lost_by(time):
        grown = np.exp(0.3 * (time - 3))
        return (0.7 * (grown - 1) / (grown - 0.7)) ** 3

    assert within_error(result["extinct"]["founder"], lost_by(15), 2000)
    survival = result.survival["founder"]
    assert (survival[:3.0] == 1).all() and within_error(1 - survival.iloc[40], lost_by(6), 2000)
    assert result.headline.startswith("The introduced founder is present at t = 15 in")


@RANDOM
def test_a_cull_spares_each_individual_by_itself(method):
    keys = {"initial": [40, 10], "events": [{"time": 1, "multiply": [0.25, 2.5]}], "seed": 1}
    runs = api.simulate(
        api.Community(2),
        until=2,
        replicates=800,
        method=method,
        trajectories=True,
        samples=2,
        **keys,
    )
    final = paths(runs)[:, -1]
    assert means_agree(final, [10, 25]) and means_agree((final - [10, 25]) ** 2, [7.5, 2.5])


def test_all_three_engines_follow_scipy_through_every_kind_of_event():
    scenario = pair(
        {"time": 1, "until": 3, "growth": {"hare": -2}, "dose": 0.75},
        {"time": 2, "duration": 2, "growth": [0.2, -0.5]},
        {"time": 4, "multiply": {"vole": 0.5}},
        {"time": 4, "add": {"vole": 0.1, "hare": -0.01}},
        {"time": 6, "set": {"hare": 0.05}},
        initial=0.5,
    )

    def after(x, span, extra):
        def drift(_, x):
            return x * (np.add(PAIR["growth"], extra) + PAIR["matrix"] @ x)

        return solve_ivp(drift, (0, span), x, rtol=1e-11, atol=1e-13).y[:, -1]

    x = np.array([0.5, 0.5])
    for extra in ([0, 0], [-1.5, 0], [-1.3, -0.5], [0.2, -0.5]):
        x = after(x, 1, extra)
    x = after(x * [1, 0.5] + [-0.01, 0.1], 2, 0)
    expected = after([0.05, x[1]], 2, 0)

    ode = api.simulate(scenario, until=8, method="ode", volume=1)
    assert ode["mean"].to_numpy() == pytest.approx(expected, rel=1e-6)
    for method in ("exact", "leap"):
        keys = {"volume": 10**4, "trajectories": True, "samples": 2, "seed": 1}
        runs = api.simulate(scenario, until=8, method=method, replicates=30, **keys)
        assert means_agree(paths(runs)[:, -1] / 10**4, expected)


def test_equilibrium_settles_after_the_last_event():
    lasting = pair({"time": 5, "growth": {"vole": -1}})
    assert api.equilibrium(lasting)["density"].tolist() == pytest.approx([1, 0])
    # Such a dose leaves e⁻²⁰⁰⁰ of the voles, which is too little for a float but is not none.
    passing = pair({"time": 5, "until": 6, "growth": {"vole": -2000}})
    both = np.linalg.solve(PAIR["matrix"], np.negative(PAIR["growth"]))
    assert api.equilibrium(passing)["density"].tolist() == pytest.approx(both)
    recovering = api.simulate(passing, until=3000, method="ode", volume=1)["mean"]
    assert recovering["vole"] < 1e-100
    assert api.equilibrium(pair({"time": 1, "add": {"vole": -9}}))["density"]["vole"] == 0


def test_events_reach_every_draw():
    draws = np.array(PAIR["matrix"]) * np.array([1, 2, 4])[:, None, None]
    scenario = pair({"time": 1, "set": {"vole": 0}}, matrix=draws, volume=100)
    assert api.equilibrium(scenario)["density"].tolist() == pytest.approx([0.5, 0])
    assert api.simulate(scenario, until=40, method="ode")["mean"].tolist() == pytest.approx(
        [175 / 3, 0]
    )
    risk = api.risk(scenario, until=2, replicates=6, seed=1, method="leap")
    assert risk["from_draws"]["vole"] == 1


@RANDOM
def test_an_empty_habitat_waits_for_its_founders(method):
    scenario = pair(
        {"time": 2, "add": {"hare": 0.5}}, {"time": 4, "set": {"vole": 0.007}}, initial=0
    )
    keys = {"method": method, "trajectories": True, "samples": 5, "seed": 1}
    runs = api.simulate(scenario, until=4, **keys)
    hare, vole = paths(runs)[0].T
    assert hare[:3].tolist() == [0, 0, 500] and vole.tolist() == [0, 0, 0, 0, 7]
    assert runs["stops"] == {"finished": 1}


@RANDOM
def test_a_run_can_stop_at_its_first_extinction(method):
    """Two lone individuals that die at rates 1 and 3: the first death comes at the rate 4."""
    keys = {"stop_at_loss": True, "trajectories": True, "samples": 2, "seed": 1}
    runs = api.simulate(
        api.Community(2, death=[1, 3]), until=50, replicates=1000, method=method, **keys
    )
    assert runs["stops"] == {"lost": 1000} and runs["absent"].sum() == pytest.approx(1)
    assert within_error(runs["absent"].iloc[1], 0.75, 1000) and not runs.warnings
    assert means_agree(runs.detail.groupby("replicate").time.max().to_numpy()[:, None], 0.25)


def test_a_species_that_is_still_to_come_is_unknown_in_a_run_cut_short():
    scenario = pair({"time": 50, "add": {"vole": 0.1}}, initial=[1, 0])
    assert api.risk(scenario, until=60, replicates=3, max_events=9, seed=1)["unknown"].tolist() == [
        1,
        1,
    ]


@given(
    st.lists(
        st.tuples(
            st.integers(0, 4), st.sampled_from(["add", "set", "multiply"]), st.integers(0, 3)
        ),
        max_size=5,
    )
)
def test_where_nothing_else_happens_the_events_are_plain_arithmetic(steps):
    events = [{"time": time, kind: amount} for time, kind, amount in steps]
    expected, count = [], 2
    for now in range(5):
        for _, kind, amount in (step for step in steps if step[0] == now):
            count = {"add": count + amount, "set": amount, "multiply": count * amount}[kind]
        expected.append(count)
    for method in ("exact", "leap", "ode"):
        keys = {"initial": 2, "events": events, "samples": 5, "trajectories": True}
        runs = api.simulate(api.Community(1), until=4, method=method, seed=1, **keys)
        assert paths(runs).ravel() == pytest.approx(expected)


TOML = """model = "glv"
matrix = "fit.csv"
growth = "r"
initial = { "a<b" = 0.5, default = 0 }
[[events]]
time = 1
until = 9
growth = "drug"
[[events]]
time = 2
add = { vole = 0.01 }
"""


@pytest.fixture
def dosed(tmp_path):
    (tmp_path / "fit.csv").write_text(",a<b,vole,r,drug\na<b,-1,0,1,-1\nvole,0,-1,1,0\n")
    (tmp_path / "dosed.toml").write_text(TOML)
    return tmp_path / "dosed.toml"


def test_one_command_gives_a_dose_response_curve(gause, dosed):
    options = ["--until", 5, "--method", "ode", "--json"]
    done = gause("simulate", dosed, *options, "--sweep", "events.1.dose=0:2:3")

    def logistic(x, rate, span):
        return 1 / (np.exp(-rate * span) / x + quad(lambda t: np.exp(-rate * t), 0, span)[0])

    expected = [1000 * logistic(logistic(0.5, 1, 1), 1 - dose, 4) for dose in (0, 1, 2)]
    assert [point["mean"][0] for point in done.json["results"]] == pytest.approx(expected)
    assert "the mean changes most for a<b" in done.json["headline"]
    for key, ends, founders in [
        ("events.2.add", "0.1:0.1", logistic(0.1, 1, 3)),
        ("events.2.add.vole", "0.2:0.2", logistic(0.2, 1, 3)),
        ("events.2.time", "4:4", logistic(0.01, 1, 1)),
    ]:
        (point,) = gause("simulate", dosed, *options, "--sweep", f"{key}={ends}:1").json["results"]
        assert point["mean"] == pytest.approx([expected[1], 1000 * founders])


def test_the_report_draws_events_and_survival(gause, dosed, tmp_path):
    done = gause("risk", dosed, "--until", 12, "--replicates", 9, "--report", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    assert done.code == 0 and "probability of no extinction so far" in page and "a<b" not in page
    assert page.count(">dose<") == page.count(">add vole<") == 2 and "5 runs, the first" in page


def test_events_that_take_no_part_are_named(dosed):
    assert "events.2 comes at t = 2, after" in api.risk(dosed, until=1, replicates=2).warnings[0]
    assert "leaves out events" in api.invasions(dosed).warnings[0]


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        ({"time": 1, "add": {"vole": 1e-10}}, "1e-10 of vole, which at volume 1000 rounds to no"),
        ({"time": 1, "set": 1e-4}, "rounds to no individuals"),
        ({"time": 1, "add": {"mole": 1}}, "events.1.add: there is no species called 'mole'"),
        ({"time": 1, "add": [1, 2, 3]}, "events.1.add must be one number or have 2 values"),
        ({"time": 1, "add": {}}, "events.1.add names no species"),
        ({"time": 1, "set": {"vole": float("nan")}}, "events.1.set.vole must be a finite"),
        ({"time": 1, "multiply": -1}, "events.1.multiply.* must be at least 0"),
        ({"time": -1, "add": 1}, "events.1.time must be at least 0"),
        ({"time": 2, "until": 1, "growth": 1}, "events.1 ends at 1, before its time"),
        ({"time": 0, "until": 1, "duration": 1, "growth": 1}, "both until and duration"),
        ({"time": 1, "until": 2, "add": 1}, "events.1.until goes with growth"),
        ({"time": 1, "add": 1, "set": 1}, "and has add and set"),
        ({"time": 1}, "and has none"),
        ({"add": 1}, "events.1 needs the key 'time'"),
        ({"time": 1, "multipy": 1}, "did you mean 'multiply'"),
        ({"time": 1, "add": 1, "volume": 5}, r"above the first \[\[events\]\]"),
        ({"time": "soon", "add": 1}, "events.1.time must be a finite number"),
        (3, "events must be a list of tables"),
    ],
)
def test_bad_events_are_refused(event, cause):
    with pytest.raises(InputError, match=cause):
        api.risk(pair(event), until=5, replicates=1)


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        ("events.2.time", "there is no event 2"),
        ("events.0.time", "there is no event 0"),
        ("events.dose", "as in events.1.dose"),
        ("events.1.add", "names several species"),
        ("events.1.set.vole", "no table by name"),
    ],
)
def test_bad_keys_of_events_are_refused(key, cause):
    with pytest.raises(InputError, match=cause):
        pair({"time": 1, "add": {"hare": 1, "vole": 1}}).replace(**{key: 1})


def mouse(number, dose, founders=1e-10):
    """Stein et al.'s (2013) mice, in the protocol of Jones & Carlson (2018)."""
    starts = pd.read_csv(PUBLISHED / "stein2013/stein_ic.csv", header=None, index_col=0)
    first_days = starts.loc[:, starts.iloc[3].astype(float) == 0]
    return api.Scenario(
        model="glv",
        matrix=PUBLISHED / "stein2013/stein_parameters.csv",
        growth="Growth",
        initial=first_days.iloc[5:16, number - 1].to_numpy(float),
        volume=1e11,
        events=[
            {"time": 0, "until": 1, "growth": "Susceptibilities", "dose": dose},
            {"time": 10, "add": {FOUNDER: founders}},
        ],
    )


@needs_published_data
def test_the_nine_mice_and_the_critical_dose():
    expected = {(number, dose): 9.435 for number in (1, 3, 4, 6, 7, 9) for dose in (0, 1)}
    expected |= {(number, dose): 24.77 for number in (2, 8) for dose in (0, 1)}
    expected |= {(5, 0): 24.77, (5, 1): 9.507, (5, 0.7195): 24.77, (5, 0.7205): 9.507}
    totals = {case: api.equilibrium(mouse(*case))["density"].sum() for case in expected}
    assert totals == pytest.approx(expected, abs=0.006)


@needs_published_data
@pytest.mark.parametrize(("dose", "cells"), [(0.6, 10), (1, 10), (1, 1)])
def test_the_chance_that_a_few_cells_take_hold(dose, cells):
    """While they are few, they are a birth–death process in the others' ODE (Kendall 1948)."""
    until, runs = 30, 400
    alone = api.simulate(
        mouse(5, dose, 0), until=until, method="ode", samples=3001, trajectories=True
    )
    community = mouse(5, dose).build()[0].community
    others, own = paths(alone)[0, 1000:], community.species.index(FOUNDER)
    birth = community.birth[own] + others @ community.benefit[own]
    death = community.death[own] + others @ community.harm[own]
    decline = np.exp(np.cumsum(death - birth) * 0.01)
    expected = (1 - 1 / (1 + np.sum(death * decline) * 0.01)) ** cells

    result = api.risk(mouse(5, dose, cells * 1e-11), until=until, replicates=runs, seed=1)
    assert result["method"] == "leap" and within_error(result["extinct"][FOUNDER], expected, runs)

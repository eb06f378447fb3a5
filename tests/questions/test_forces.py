"""A varying environment and events that recur, against master equations, closed forms and SciPy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg
from scipy.integrate import solve_ivp

import gause as api
from gause import InputError
from gause.simulation import forced, methods, workload
from tests.support import forced_reference as reference
from tests.support.sampling import distributions_agree, limit, means_agree, within_error
from tests.support.scenarios import PAIR, logistic, pair, paths

CATASTROPHE = {"rate": 0.1, "multiply": 0.1}
TRANSFER = {"time": 4, "every": 4, "multiply": 0.05}


@pytest.fixture(params=["lanes", "thinned", "populations", "leap"])
def engine(request, monkeypatch):
    """The options that, with these patches to the planning, lead to each stochastic engine."""
    if request.param != "lanes":
        monkeypatch.setattr(workload, "lane_seconds", lambda *_: np.inf)
        monkeypatch.setattr(forced, "_suits_thinning", lambda *_: request.param == "thinned")
    method, runs = "leap" if request.param == "leap" else "exact", 1500
    return {"method": method, "replicates": 40_000 if request.param == "lanes" else runs}


@pytest.fixture(scope="module")
def logistic_cases():
    """Each scenario with its horizon, and its chance of loss by the master equation."""
    struck = reference.with_catastrophes(0.5, 100, 0.1, 0.1, 220)
    cycle = linalg.expm(4 * reference.generator(1, 0.01, 200)) @ reference.cull(0.05, 200)
    law = np.linalg.matrix_power(cycle, 10) @ linalg.expm(2 * reference.generator(1, 0.01, 200))
    weather = reference.under_environment(0.5, 12, 0.8, 30, 160)
    return [
        (logistic(0.5, 12, environment={"sd": 0.8}), 30, weather[0]),
        (logistic(0.5, 100, events=[CATASTROPHE]), 100, linalg.expm(100 * struck)[100, 0]),
        (logistic(1, 100, events=[TRANSFER | {"count": 10}]), 42, law[100, 0]),
    ]


def test_each_engine_has_the_law_of_the_master_equation(engine, logistic_cases):
    assert [chance for *_, chance in logistic_cases[1:]] == pytest.approx(
        [0.6634, 0.7016], abs=1e-4
    )
    for scenario, until, chance in logistic_cases:
        found = api.risk(scenario, until=until, seed=1, no_attribution=True, **engine)
        assert within_error(found.extinct.iloc[0], chance, engine["replicates"])


@pytest.mark.parametrize(("sd", "chance"), [(0.3, 0.0001), (0.5, 0.045)])
def test_bad_years_endanger_a_species_that_drift_would_never_lose(sd, chance):
    found = api.risk(logistic(0.2, 100, environment={"sd": sd}), replicates=8000, seed=1)
    assert within_error(found.extinct.iloc[0], chance, 8000)
    assert found.added_by_environment.iloc[0] == found.extinct.iloc[0]


@pytest.mark.parametrize("events", [[], [{"rate": 0.3, "multiply": 0.7}]])
def test_the_least_count_has_the_law_of_a_first_passage(engine, events):
    rates = reference.with_catastrophes(1, 30, 0.3 * len(events), 0.7, 90)
    staying = np.array([reference.never_below(rates, 30, least, 5) for least in range(1, 31)])
    mean = staying.sum()
    sd = np.sqrt(staying @ (2 * np.arange(1, 31) - 1) - mean**2)
    options = {"until": 5, "threshold": 18, "seed": 1, "no_attribution": True}
    found, runs = (
        api.risk(logistic(1, 30, events=events), **options, **engine),
        engine["replicates"],
    )
    assert within_error(found.below_threshold.iloc[0], 1 - staying[17], runs)
    assert abs(found.expected_minimum.iloc[0] - mean) < limit(1) * sd / np.sqrt(runs)


def test_long_leaps_find_the_least_count_of_exact_runs():
    exact, leaping = (
        api.risk(
            logistic(1, 3000), until=10, threshold=2880, replicates=1500, seed=1, method=method
        )
        for method in ("exact", "leap")
    )
    assert 0.2 < exact.below_threshold.iloc[0] < 0.8
    error = limit(1) * np.sqrt(2 * 0.25 / 1500)
    assert leaping.below_threshold.iloc[0] == pytest.approx(
        exact.below_threshold.iloc[0], abs=error
    )


def test_a_species_that_leaps_pass_over_has_no_known_minimum():
    stiff = pair(matrix=[[-1e6, 0], [0, -1]], growth=[1e6, 1], volume=1e11, initial=1)
    found = api.risk(stiff, until=10, method="leap", replicates=2, threshold=5, seed=1)
    assert found.expected_minimum.isna().tolist() == [True, False]
    assert found["below_threshold_high"]["moss"] == 1 and "lower bound" in found.warnings[-1]


def test_the_deviates_have_their_spread_correlation_memory_and_synchrony():
    sd, correlation = np.array([0.1, 0.3]), np.array([[1, -0.6], [-0.6, 1]])
    table = {"sd": sd, "period": 0.5, "correlation": -0.6, "memory": 0.7, "synchrony": 0.4}
    free = pair(matrix=np.zeros((2, 2)), growth=0, patches=2, migration=0, environment=table)
    logs = np.log(paths(free, method="ode", until=1, samples=3, replicates=1500))
    deviates = (np.diff(logs, axis=1) / 0.5).reshape(1500, 8)  # by period, patch and species
    expected = np.kron(
        [[1, 0.7], [0.7, 1]], np.kron([[1, 0.4], [0.4, 1]], correlation * np.outer(sd, sd))
    )
    assert means_agree(deviates, 0)
    assert means_agree(
        (deviates[:, :, None] * deviates[:, None]).reshape(1500, -1), expected.ravel()
    )


def test_a_run_meets_the_same_weather_and_catastrophes_in_every_engine(engine):
    events = [{"rate": 1, "multiply": 0.7}, {"rate": 2, "duration": 0.6, "growth": [-0.5, 0.2]}]
    keys = {"environment": {"sd": 0.4, "period": 0.3, "memory": 0.5}, "events": events}
    scenario, options = pair(volume=20_000, initial=0.5, **keys), {"until": 3, "replicates": 8}
    random = paths(scenario, method=engine["method"], **options)
    ode = paths(scenario, method="ode", **options)
    assert np.abs(random - ode).max() < 8 * np.sqrt(20_000) < np.abs(ode[0] - ode[1]).max()


def test_time_averages_are_the_equilibrium_of_the_mean_effects():
    events = [{"rate": 0.5, "multiply": [0.8, 0.9]}, {"rate": 0.4, "duration": 2, "growth": -0.1}]
    scenario = pair(environment={"sd": 0.3, "memory": 0.5}, events=events, volume=1)
    growth = PAIR["growth"] + 0.5 * np.log([0.8, 0.9]) - 0.08
    expected = np.linalg.solve(PAIR["matrix"], -growth)
    runs = paths(scenario, method="ode", until=400, samples=1201, replicates=60)
    assert means_agree(runs[:, 100:].mean(axis=1), expected)
    found = api.equilibrium(scenario)
    assert found.density.to_numpy() == pytest.approx(expected)
    assert "varying environment" in found.warnings[0] and "mean effect" in " ".join(found.notes)


@given(
    st.lists(st.integers(0, 9), min_size=1, max_size=3, unique=True),
    st.integers(10, 20),
    st.integers(1, 8),
    st.sampled_from([{"multiply": 0.5}, {"add": -0.1}, {"growth": -1, "duration": 1.3}]),
)
def test_a_series_is_its_events_written_out(tenths, every, count, effect):
    times = sorted(0.1 * (first + every * cycle) for first in tenths for cycle in range(8))[:count]
    series = {"time": [0.1 * each for each in tenths], "every": 0.1 * every, "count": count}
    other, options = (
        {"time": times[-1], "set": {"moss": 0.3}},
        {"method": "ode", "until": 6, "samples": 61},
    )
    found = paths(pair(events=[series | effect, other]), **options)
    written = paths(pair(events=[*({"time": time} | effect for time in times), other]), **options)
    assert found == pytest.approx(written, rel=1e-6, abs=1e-6)


def test_the_engines_agree_on_a_food_web_with_immigrants_under_all_kinds_of_event(engine):
    keys = {"matrix": [[-1, -0.8], [0.7, -0.3]], "growth": [1, -0.2], "immigration": [0, 0.02]}
    once = [{"time": t, "multiply": [0.3, 1.5]} for t in (1, 2)] + [
        {"time": 2.5, "add": [0.2, -0.1]}
    ]
    series = [once[0] | {"every": 1, "count": 2}, once[2]]
    scenario, options = pair(volume=10, initial=0.5, **keys), {"until": 3, "samples": 4}
    found = paths(scenario.replace(events=series), **options, **engine | {"replicates": 1000})
    written = paths(
        scenario.replace(events=once), replicates=1000, method="exact", until=3, samples=7
    )
    assert distributions_agree(found.reshape(1000, -1), written[:, ::2].reshape(1000, -1))


def test_bounds_that_outlast_short_periods_and_losses_keep_the_law(monkeypatch):
    matrix = np.random.default_rng(1).normal(-0.1, 0.2, (7, 7)) - np.eye(7)
    events = [{"time": 0.1, "every": 0.25, "multiply": 0.7}, {"time": [1, 1.5], "add": 0.2}]
    keys = {"environment": {"sd": 1, "period": 0.05, "memory": 0.8}, "events": events}
    scenario = api.Scenario(model="glv", matrix=matrix, growth=0.5, volume=10, initial=0.4, **keys)
    lanes = paths(scenario, until=2, samples=3, replicates=8000)
    monkeypatch.setattr(workload, "lane_seconds", lambda *_: np.inf)
    monkeypatch.setattr(forced, "_suits_thinning", lambda *_: True)
    thinned = paths(scenario, until=2, samples=3, replicates=3000)
    assert distributions_agree(lanes.reshape(8000, -1), thinned.reshape(3000, -1))


def test_runs_end_at_their_limits_and_at_a_loss(engine):
    options = engine | {"replicates": 16, "until": 30, "seed": 1, "trajectories": True}
    events = [{"time": 1, "every": 1, "multiply": 1.5}]
    booming = logistic(1, 30, matrix=[[0]], events=events, environment={"sd": 0.1})
    assert api.simulate(booming, max_population=10**5, **options).stops == {"diverged": 16}
    spent = api.simulate(booming, max_events=500, **options)
    assert spent.stops == {"budget": 16} and spent["events"] == 16 * 500
    wiped = pair(events=[{"time": [2, 5], "multiply": {"fern": 0}}])
    lost = api.simulate(wiped, stop_at_loss=True, **options)
    assert lost.stops == {"lost": 16} and lost.detail.time.max() == 2


def test_a_run_that_outgrows_its_lane_keeps_its_own_environment(monkeypatch):
    monkeypatch.setattr(methods, "_CROWDED", 0)
    monkeypatch.setattr(workload, "lane_seconds", lambda *_: 1e-3)
    keys = {"environment": {"sd": 0.3, "memory": 0.8}, "events": [{"rate": 1, "multiply": 0.9}]}
    scenario, options = logistic(1, 30_000, initial=0.2, **keys), {"until": 6, "replicates": 4}
    ode = paths(scenario, method="ode", **options)
    assert ode.max() > 20_000 and paths(scenario, **options) == pytest.approx(ode, rel=0.06)


def test_the_cycle_of_serial_transfers_has_its_closed_form():
    found = api.equilibrium(logistic(1, 1e6, events=[TRANSFER]))
    peak = (0.05 * np.exp(4) - 1) / (0.05 * (np.exp(4) - 1))
    assert found.table.iloc[0].tolist() == pytest.approx([1 + np.log(0.05) / 4, 0.05 * peak, peak])
    assert (found.period, found.stable, found.outcome) == (4, True, "oscillating")
    assert "cycle of period 4" in found.headline
    assert "The cycle" in [chart.title for chart in found.charts()]


def test_two_series_force_the_cycle_that_scipy_finds():
    events = [{"time": 1, "every": 2, "multiply": 0.7}, {"time": 0.5, "every": 3, "add": [0, 0.1]}]
    found, state = api.equilibrium(pair(events=events)), np.array([0.1, 0.1])
    for step in range(2 * 121):  # to just after a cull that begins a cycle
        slope = lambda _, x: x * (PAIR["growth"] + np.dot(PAIR["matrix"], x))  # noqa: E731
        state = solve_ivp(slope, (0, 0.5), state, "DOP853", rtol=1e-10).y[:, -1]
        state = state * (0.7 if step % 4 == 1 else 1) + [0, 0.1 * (step % 6 == 0)]
    assert found.period == 6 and found["cycle"][:, 0] == pytest.approx(state, rel=1e-5)


@pytest.mark.parametrize(
    ("keys", "headline"),
    [
        ({"events": [TRANSFER | {"multiply": 0.03}]}, "period 4 with moss."),
        ({"events": [TRANSFER | {"multiply": 0.01}]}, "settles with no species"),
        ({"events": [TRANSFER | {"multiply": 0.01, "count": 50}]}, "settles with all 2 species"),
        ({"events": [TRANSFER], "matrix": [[-1, -2], [-2, -1]], "growth": 1}, "on an edge"),
        ({"events": [TRANSFER], "matrix": [[1, 0], [0, 1]]}, "unbounded growth"),
    ],
)
def test_other_ends_under_transfers(keys, headline):
    assert headline in api.equilibrium(pair(**keys)).headline


def test_transfers_that_exclude_a_species_are_not_blamed_on_chance():
    found = api.risk(pair(volume=2000, events=[TRANSFER | {"multiply": 0.03}]), seed=1, until=90)
    assert found.extinct["fern"] > 0.9 and not found.lost_to_noise["fern"]
    assert found.added_by_events["fern"] > 0.9 and "events that recur" in found.headline


@pytest.mark.parametrize("method", ["simulated", "leap"])
def test_the_lifetime_under_catastrophes(method):
    rates = reference.with_catastrophes(0.5, 100, 0.1, 0.1, 220)
    mean = np.linalg.solve(-rates[1:, 1:], np.ones(220))[99]
    scenario = logistic(0.5, 100, events=[CATASTROPHE])
    found = api.lifetime(scenario, method=method, replicates=600, seed=1)
    assert mean == pytest.approx(92.07, abs=0.01)
    assert found.mean_time == pytest.approx(mean, rel=limit(1) / np.sqrt(600))


def test_no_rate_of_loss_is_carried_past_an_event_that_is_yet_to_come():
    doomed = logistic(1, 6, events=[{"time": 80, "multiply": 0}])
    assert api.lifetime(doomed, until=70, seed=1).mean_time is None
    assert 40 < api.lifetime(doomed, seed=1).mean_time < 80


@pytest.mark.parametrize("draws", [0, 12])
def test_the_interval_of_an_added_risk_covers_it(draws):
    """Five individuals that only die, at the rate 0.2, under culls at Poisson times."""
    matrix = np.zeros((draws, 1, 1)) if draws else [[0]]
    keys = {"growth": -0.2, "initial": 5, "volume": 1, "events": [{"rate": 0.4, "multiply": 0.5}]}
    struck = reference.generator(-0.2, 0, 5) + 0.4 * (reference.cull(0.5, 5) - np.eye(6))
    added = linalg.expm(5 * struck)[5, 0] - (1 - np.exp(-1)) ** 5
    ends = [api.risk(matrix, until=5, replicates=120, seed=k, workers=1, **keys) for k in range(60)]
    covered = [
        each["added_by_events_low"].item() <= added <= each["added_by_events_high"].item()
        for each in ends
    ]
    assert np.mean(covered) > 0.95 - limit(1) * np.sqrt(0.95 * 0.05 / 60)
    assert means_agree([each["added_by_events"] for each in ends], added)


@pytest.mark.parametrize("question", ["removals", "invasions", "assemble", "stationary"])
def test_a_question_says_which_forces_it_leaves_out(question):
    calm, ask = pair(volume=5, immigration=0.1 * (question == "stationary")), getattr(api, question)
    found = ask(calm.replace(events=[TRANSFER], environment={"sd": 0.2}))
    assert found.table.equals(ask(calm).table)
    assert all(word in " ".join(found.warnings) for word in ("environment", "events"))


def test_every_model_with_events_takes_an_environment_and_a_sweep_of_it(tmp_path):
    for name in ("competition", "random", "community"):
        path = api.example(name, tmp_path)
        sweep = api.sweep(api.risk, path, "environment.sd", [0, 2], until=1, replicates=8, seed=1)
        assert sweep.tables["forces"].index.names == ["environment.sd", "species"]
        assert {"added_by_environment_low", "expected_minimum"} <= set(sweep.rows())


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"environment": {"period": 1}}, "environment needs the key 'sd'"),
        ({"environment": {"sd": 1, "volume": 5}}, r"keys above \[environment\]"),
        ({"environment": {"sd": 1, "memroy": 0}}, "did you mean 'memory'"),
        ({"environment": 0.3}, "must be a table"),
        ({"environment": {"sd": -1}}, "environment.sd must be at least 0"),
        ({"environment": {"sd": 1, "memory": 1}}, "environment.memory"),
        ({"environment": {"sd": 1, "period": 0}}, "environment.period must be above 0"),
        ({"environment": {"sd": 1, "period": 1e-9}}, "environment.period would interrupt"),
        ({"environment": {"sd": 1, "correlation": [[1, 0.5], [0.2, 1]]}}, "not symmetric"),
        ({"environment": {"sd": 1, "correlation": [[0.5, 0], [0, 1]]}}, "diagonal must be 1"),
        ({"environment": {"sd": 1, "correlation": np.eye(3)}}, "3 rows for 2 species"),
        ({"events": [TRANSFER | {"every": 1e-12}]}, "events.1 would interrupt"),
        ({"events": [CATASTROPHE | {"rate": 1e9}]}, "events.1 would interrupt"),
        ({"events": [CATASTROPHE | {"time": 1}]}, "takes the place of time"),
        ({"events": [TRANSFER | {"time": [0, 5]}]}, "cannot recur every 4"),
        ({"events": [{"time": 1, "count": 2, "add": 1}]}, "count goes with every or rate"),
        ({"events": [{"time": [], "add": 1}]}, "lists no time"),
        ({"events": [{"rate": 1, "growth": 1}]}, "needs a duration"),
    ],
)
def test_bad_input(keys, message):
    for ask in (api.risk, api.lifetime):
        with pytest.raises(InputError, match=message):
            ask(pair(**keys), until=100)


@pytest.mark.parametrize(
    ("correlation", "message"),
    [(-0.8, "at least -0.5 among 3"), ([[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]], "semidef")],
)
def test_correlations_that_cannot_hold_together(correlation, message):
    with pytest.raises(InputError, match=message):
        api.risk(-np.eye(3), growth=1, environment={"sd": 1, "correlation": correlation})

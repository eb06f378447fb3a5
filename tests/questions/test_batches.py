"""Batches in compiled code answer as single runs and single draws do."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import gause
from gause.core.seeds import stream
from gause.engines.longrun.plain import plain_rests
from gause.questions.shared.ends import End, Ends
from gause.simulation import workload
from gause.simulation.experiment import Experiment
from gause.simulation.runs import Request
from tests.support.sampling import FALSE_ALARM, distributions_agree, means_agree

TRIO = [[-1, -0.3, -0.2], [-0.4, -1, -0.1], [-0.2, -0.5, -1]]
KEYS = {"growth": [1, 0.8, 0.6], "volume": 30, "initial": 0.4}


def model_of(matrix, **keys):
    return gause.Scenario(model="glv", matrix=matrix, **keys).build(1)[0]


def runs_of(model, until, replicates, handover, **options):
    """With a `handover` of 0 they go one by one."""
    request = Request(until, replicates, seed=handover, paths=True, **options)
    plan = Experiment.plan(model, request, [], samples=4)
    run_many = plan.model.run_many(plan.request, plan.choice._replace(handover=handover))
    return run_many(np.arange(replicates))


def test_the_engine_suits_the_job():
    def side_by_side(model, until, replicates):
        return model.choose(Request(until, replicates)).handover > 0

    few, many = model_of(TRIO, **KEYS), model_of(-np.eye(40) - 0.01, growth=1, volume=1000)
    assert side_by_side(few, 100, 1) and side_by_side(few, 1e7, 100)
    assert not side_by_side(few, 1e7, 1) and not side_by_side(many, 100, 100)


def test_workers_and_further_replicates_change_no_run():
    def paths(replicates, workers):
        options = {"until": 20, "seed": 3, "trajectories": True, "samples": 3, **KEYS}
        return gause.simulate(TRIO, replicates=replicates, workers=workers, **options).detail

    most = paths(3000, 1)
    assert most.equals(paths(3000, 3)) and most[:18].equals(paths(2, 1))


def test_a_run_that_is_handed_over_keeps_its_law():
    """Most pass 45 individuals: some by a birth, and some between two pulses of one time."""
    events = [
        {"time": 0.5, "multiply": 1.3},
        {"time": 0.5, "multiply": 0.6},
        {"time": 1, "duration": 1, "growth": [0, 0, -4]},
        {"time": 2.5, "add": {"species 3": 0.1}},
    ]
    model = model_of(TRIO, events=events, **KEYS)

    def summary(handover, replicates):
        runs = runs_of(model, 3, replicates, handover)
        states = [states.ravel() for _, states in runs.paths]
        return np.column_stack([states, np.minimum(runs.extinction_times, 4), runs.events])

    assert distributions_agree(summary(45, 700), summary(10**6, 10_000))


def test_divergence_is_found_at_the_users_limit_and_not_at_the_handover():
    runs = runs_of(model_of([[0]], growth=1, volume=1, initial=1), 99, 300, 20, max_population=99)
    assert not runs.known.any() and np.all(runs.events < 120)
    assert means_agree(runs.times, np.sum(1 / np.arange(1, 100)))  # of the Yule process


def test_each_draw_has_its_own_rates_and_doses():
    deaths, doses = np.array([[0.1], [0.5], [1.0]]), np.array([[-1.0], [0.0], [-0.2]])
    events = [{"time": 0, "until": 0.5, "growth": doses}]
    model = model_of(np.zeros((3, 1, 1)), growth=-deaths, events=events, volume=50, initial=1)
    finals = runs_of(model, 1, 3000, 10**4).finals.reshape(3, -1)
    assert means_agree(finals.T, 50 * np.exp(-deaths + doses / 2).ravel())


def test_many_culls_thin_a_population_binomially():
    culls = [{"time": k / 300, "multiply": 0.99} for k in range(300)]
    options = {"until": 1, "replicates": 20_000, "seed": 1}
    result = gause.risk([[0]], growth=0, volume=20, initial=1, events=culls, **options)
    lost = round(result.extinct.iloc[0] * 20_000)
    assert stats.binomtest(lost, 20_000, (1 - 0.99**300) ** 20).pvalue > FALSE_ALARM


def test_the_forecast_counts_timed_events():
    plain = model_of(TRIO, **KEYS)
    culled = model_of(TRIO, events=[{"time": k / 99, "multiply": 1} for k in range(99)], **KEYS)
    request, course = Request(1, 100), workload.foresee(plain, 1)
    for seconds in (workload.thinning_seconds, workload.lane_seconds):
        assert seconds(culled, request, course) > 10 * seconds(plain, request, course)


@settings(max_examples=12)
@given(st.integers(0, 2**32), st.integers(1, 9), st.sampled_from([None, 1.5]))
def test_the_cheap_test_of_an_end_agrees_with_the_careful_one(seed, size, until):
    rng = stream(seed)
    matrices = rng.normal(-0.5, 0.5, (8, size, size)) * (1 - np.eye(size)) - np.eye(size)
    units, speed = 10 ** rng.uniform(-6, 6, size), 10 ** rng.uniform(-6, 6)
    model = model_of(
        speed * matrices / units,
        growth=speed * rng.normal(0.6, 0.5, (8, size)),
        initial=units * rng.random(size) * (rng.random(size) < 0.8),
        volume=30,
    )
    until = until and until / speed
    rests = model.plain_rests(until or np.inf, 1)
    for draw in np.flatnonzero(rests.found):
        member = model.of_draw(draw)
        found, troughs = End.of(member, until)
        assert found.known and found.outcome == "settled" and found.stable == rests.stable[draw]
        assert rests.density[draw] == pytest.approx(found.density, rel=1e-7, abs=0)
        if found.kept.any():
            assert rests.recovery[draw] == pytest.approx(member.recovery(found.density), rel=1e-6)
        seen = found.kept & ~np.isnan(troughs)
        assert np.log(30 * rests.lowest[draw, seen]) == pytest.approx(troughs[seen], abs=0.01)
    assert rests.found.any()


@pytest.mark.parametrize(
    ("matrix", "growth", "start"),
    [
        ([[-1, -2], [-2, -1]], [1, 1], [0.1, 0.1]),
        ([[-1, -2], [-2, -1]], [1, 1], [0.1, 0.1 + 1e-9]),
        ([[0, -1], [1, 0]], [1, -1], [2, 1]),
        ([[0, -1], [1, 0]], [1, -1], [1, 1]),
        ([[-1, -1], [-1, -1]], [1, 1], [0.1, 0.3]),
        ([[-1, 2], [2, -1]], [1, 1], [0.1, 0.3]),
        ([[-1, -0.5], [-1, -1]], [1, 1], [0.1, 0.3]),
        ([[-1, -0.5, -2], [-2, -1, -0.5], [-0.5, -2, -1]], [1, 1, 1], [0.1, 0.2, 0.3]),
    ],
    ids=["saddle", "edge", "cycle", "centre", "neutral", "diverges", "marginal", "heteroclinic"],
)
def test_what_is_not_plain_is_left_to_the_careful_test(matrix, growth, start):
    arrays = np.array([matrix], float), np.array([growth], float), np.array(start, float)
    assert not plain_rests(*arrays).found.any()


def test_plain_and_careful_draws_are_summed_up_in_their_order():
    plain, saddle = [[-1, -0.5], [-0.5, -1]], [[-1, -2], [-2, -1]]
    one_wins = [[-1, -0.5], [-2, -1]]
    model = model_of(np.array([plain, saddle, one_wins, plain]), growth=1, initial=4, volume=1)
    mixed, careful = Ends.of(model, 1), Ends(model, [End.of(model.of_draw(k)) for k in range(4)])
    assert mixed.careful == [1] and mixed.outcomes() == careful.outcomes()
    assert mixed.density == pytest.approx(careful.density)
    assert np.array_equal(mixed.returning, careful.returning) and mixed.returning.any()
    assert len(Ends.of(replace(model, density=np.zeros(2)), 1).outcomes()) == 1

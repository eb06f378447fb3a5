"""Runs side by side have the law of the plain direct method, and each depends on nothing else."""

import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from gause.compiler.jit import kernel
from gause.compiler.vectors import LANES, load, store
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact, piecewise
from gause.engines.direct import batch, variates
from gause.engines.direct.variates import binomial, minus_log
from gause.engines.events import Action, Dose, Pulse, stretches
from gause.engines.forcing.timetable import calendar_of
from gause.engines.stops import BUDGET, DIVERGED, FINISHED, LOST
from tests.support.sampling import FALSE_ALARM, distributions_agree, scaled
from tests.support.small_communities import CASES, RUNS, UNTIL, reference


def side_by_side(community, start, numbers, until, events=(), times=(), **limits):
    calendar, numbers = calendar_of(community, events), np.array(numbers)
    options = {"until": until, "times": times, "rng": stream(1)} | limits
    rates, schedule = (
        batch.rates_of(community),
        batch.schedule_of(calendar, np.array(start), **options),
    )
    return batch.run(rates, schedule, numbers, 0 * numbers)


def has_the_law_of(case, community):
    runs = side_by_side(community, CASES[case][1], range(RUNS), UNTIL)
    ours = np.column_stack([runs.finals, runs.finals.sum(axis=1), np.minimum(runs.losses, UNTIL)])
    return distributions_agree(ours, reference(case)[:, : -community.size])


@pytest.mark.parametrize("case", CASES)
def test_the_law_is_that_of_the_plain_direct_method(case):
    assert has_the_law_of(case, CASES[case][0])


@pytest.mark.parametrize(("case", "rate"), [("mixed signs", "birth"), ("unequal overlaps", "harm")])
def test_that_comparison_catches_two_percent(case, rate):
    assert not has_the_law_of(case, scaled(CASES[case][0], rate, 1.02))


EVENTS = (
    Pulse(0.0, Action.MULTIPLY, np.array([0.9, 1, 1, 2.5])),
    Dose(0.4, 1.1, np.array([-3, 1, 0, 0.5])),
    Dose(0.8, np.inf, np.array([0, 0, -2, 0])),
    Pulse(0.8, Action.ADD, np.array([-0.3, 0.2, np.nan, np.nan])),
    Pulse(0.8, Action.MULTIPLY, np.full(4, 0.4)),
    Pulse(2.0, Action.SET, np.array([np.nan, np.nan, np.nan, 0.1])),
)


def test_timed_events_act_as_they_do_under_thinning():
    (community, start), times = CASES["mixed signs"], np.array([0, 0.5, 0.8, 2])
    ours = side_by_side(community, start, range(20_000), 2.0, EVENTS, times)
    plan, options = stretches(community, EVENTS, 2.0), {"times": times, "max_population": 10**6}
    rng = stream(2)
    runs = [
        piecewise.run(exact.run, plan, np.array(start), rng=rng, **options) for _ in range(1500)
    ]
    theirs = [[*run.counts.ravel(), *np.minimum(run.extinction_times, 3)] for run in runs]
    samples = ours.samples.reshape(len(ours.samples), -1)
    assert distributions_agree(np.column_stack([samples, np.minimum(ours.losses, 3)]), theirs)


@given(st.lists(st.integers(0, 39), min_size=1, max_size=30), st.booleans())
def test_a_run_depends_on_neither_its_lane_nor_its_neighbours_nor_the_samples(numbers, sampled):
    community, start = CASES["mixed signs"]
    times = np.linspace(0, 2, 30) if sampled else ()
    every = side_by_side(community, start, range(40), 2.0, EVENTS)
    some = side_by_side(community, start, numbers, 2.0, EVENTS, times)
    for field in ("finals", "losses", "events"):
        assert np.array_equal(getattr(some, field), getattr(every, field)[numbers])


_FINGERPRINT = """
import gause
matrix = [[-1, 0.3], [-0.4, -1]]
cull = [{"time": 1, "multiply": 0.5}]
result = gause.risk(matrix, growth=1, volume=40, until=9, events=cull, replicates=99, seed=1)
print(result["events"], result.survival.to_numpy().tobytes().hex())
"""


def test_a_processor_without_vector_extensions_makes_the_same_runs(tmp_path, capsys):
    plain = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    theirs = subprocess.check_output([sys.executable, "-c", _FINGERPRINT], env=plain, text=True)
    exec(_FINGERPRINT, {})
    assert capsys.readouterr().out == theirs


def test_the_limits_end_a_run_at_the_time_of_its_last_event():
    arrivals, law = Community(1, immigration=4), stats.gamma(25, scale=0.25)
    for limit, stop in [({"max_events": 25}, BUDGET), ({"max_population": 24}, DIVERGED)]:
        runs = side_by_side(arrivals, [0], range(3000), 1000.0, **limit)
        assert np.all(runs.stops == stop) and np.all(runs.finals == 25)
        assert stats.kstest(runs.times, law.cdf).pvalue > FALSE_ALARM


def test_a_run_stops_at_its_first_loss():
    runs = side_by_side(Community(2, death=[1, 3]), [1, 1], range(4000), 0.5, stop_at_loss=True)
    lost = runs.stops == LOST
    assert np.all(runs.finals.sum(axis=1) == 2 - lost) and np.all(runs.stops[~lost] == FINISHED)
    assert stats.kstest(runs.times[lost], stats.truncexpon(2, scale=0.25).cdf).pvalue > FALSE_ALARM


def test_the_logarithm_is_good_to_a_few_roundings():
    @kernel
    def logs(values):
        for k in range(len(values) // LANES):
            store(values, k, minus_log(load(values, k)))

    edges = [2.0**-53, 1 - 2.0**-53, 0.5, *np.nextafter(np.sqrt(0.5), [0, 1]), 1e-9, 0.25, 0.75]
    values = np.append(stream(1).random(4000), edges)
    found = values.copy()
    logs(found)
    assert found == pytest.approx(-np.log(values), rel=1e-15, abs=0)


@kernel
def _binomials(generators, trials, chance, counts):
    for k in range(len(counts)):
        counts[k] = binomial(generators, 3, trials, chance)


@pytest.mark.parametrize(
    ("trials", "chance"),
    [(1, 0.3), (19, 0.5), (20, 0.5), (40, 0.9), (300, 0.04), (5000, 0.999), (10**8, 0.37)],
)
def test_binomial_draws(trials, chance):
    generators, counts = np.zeros((4, LANES), np.uint64), np.zeros(200_000)
    variates.seed(generators, 3, np.array([1, 2, 3], np.uint64), 7)
    _binomials(generators, float(trials), chance, counts)
    law = stats.binom(trials, chance)
    tops = np.unique(law.ppf([0.001, *np.linspace(0.02, 0.98, 49), 0.999, 1]))
    seen = np.bincount(np.searchsorted(tops, counts), minlength=len(tops))
    expected = len(counts) * np.diff(law.cdf(tops), prepend=0)
    assert stats.chisquare(seen, expected).pvalue > FALSE_ALARM

"""How a single run ends, and what always holds of it."""

from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numba import njit

from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines import exact
from gause.engines.stops import Stop
from gause.engines.thinning import rival_rates
from gause.engines.thinning.bits import BLOCK, refill, seeded, split


def run(community, initial, **options):
    return exact.run(community, initial, rng=stream(1), **options)


def test_mutualists_diverge_near_the_time_of_the_ode():
    community = Community.from_glv([[-1, 2], [2, -1]], 1, volume=10_000)
    ended = run(community, 10_000, until=5, times=[0, 0.5, 1], max_population=2 * 10**6)
    assert ended.stop is Stop.DIVERGED
    assert ended.time == pytest.approx(np.log(2 * 100 / 101), abs=0.05)  # x = 100 in the ODE
    assert ended.times.tolist() == [0, 0.5]


def test_total_extinction_ends_the_run_and_fills_the_samples():
    ended = run(Community(2, death=5), [3, 4], until=1e9, times=[0, 100, 1e9], average_from=0)
    assert (ended.stop, ended.events) == (Stop.EXTINCT, 7)
    assert ended.time == ended.extinction_times.max() < 100
    assert ended.counts.tolist() == [[3, 4], [0, 0], [0, 0]]
    assert np.all(ended.mean < 1e-6)


def test_a_community_in_which_nothing_can_happen_keeps_its_state():
    community = Community(2, harm=[[0, 1], [0, 0]])
    ended = run(community, [5, 0], until=10, times=[1, 10], average_from=2)
    assert (ended.stop, ended.time, ended.events) == (Stop.FINISHED, 10, 0)
    assert ended.counts.tolist() == [[5, 0], [5, 0]]
    assert (ended.mean.tolist(), ended.mean_square.tolist()) == ([5, 0], [25, 0])


@pytest.mark.parametrize("budget", [0, 1, 1000, 123_457])
def test_the_budget_is_met_exactly(budget):
    ended = run(Community(1, birth=1, harm=0.01), 100, until=1e6, max_events=budget)
    assert (ended.stop, ended.events) == (Stop.BUDGET, budget)


@given(st.integers(0, 2**32), st.integers(1, 6), st.booleans(), st.booleans())
def test_invariants_of_random_communities(seed, size, competitive, by_rivals):
    with mock.patch.object(rival_rates, "suits", return_value=by_rivals):
        check_invariants(seed, size, competitive)


def check_invariants(seed, size, competitive):
    rng = stream(seed)
    matrix = rng.normal(size=(size, size)) * (rng.random((size, size)) < 0.7)
    immigration = rng.random(size) * (rng.random(size) < 0.3)
    matrix = -np.abs(matrix) if competitive else matrix
    community = Community.from_glv(
        matrix, rng.normal(size=size), volume=20, immigration=immigration
    )
    initial, times = rng.integers(0, 3, size) * 7, np.linspace(0, 5, 21)
    options = {"until": 5, "times": times, "max_population": 10**4, "average_from": 0}
    ended = run(community, initial, **options)

    assert np.array_equal(ended.counts[0], initial)
    assert ended.counts.min() >= 0
    change = np.abs(ended.final - initial).sum()
    assert change <= ended.events and (ended.events - change) % 2 == 0
    gone = (ended.times[:, None] >= ended.extinction_times) & (immigration == 0)
    assert np.array_equal(gone[:, immigration == 0], ended.counts[:, immigration == 0] == 0)
    assert np.all(ended.mean**2 <= ended.mean_square * (1 + 1e-9) + 1e-9)
    assert (len(ended.times) == len(times)) == ended.stop.complete
    assert np.array_equal(run(community, initial, **options).counts, ended.counts)


@pytest.mark.parametrize(
    ("initial", "options", "cause"),
    [
        (1.5, {}, "whole individuals"),
        (-1, {}, "at least 0"),
        ([1, 2], {}, "1 values, not 2"),
        (1e12, {}, "lower the volume"),
        (1, {"until": np.nan}, "until must be a finite"),
        (1, {"times": [0.5, 0.2]}, "times must increase"),
        (1, {"average_from": 1}, "average_from must be below"),
    ],
)
def test_bad_arguments(initial, options, cause):
    with pytest.raises(InputError, match=cause):
        run(Community(1, death=1), initial, **{"until": 1} | options)


def test_rates_that_would_overflow_are_refused():
    with pytest.raises(InputError, match="change the units"):
        run(Community(1, birth=1e305), 10**6, until=1)


def test_random_bits_are_numpys_sfc64_whatever_the_vectors_width():
    @njit
    def draw(state, words, blocks):
        out = np.empty((blocks, BLOCK, 3), np.uint64)
        for block in range(blocks):
            refill(state, words)
            for k in range(BLOCK):
                out[block, k, 0] = words[k]
                out[block, k, 1], out[block, k, 2] = split(words[k], np.uint64(1001))
        return out

    state, room = seeded(stream(3))
    start, drawn = state.copy(), draw(state, room, 20)
    for lane in range(BLOCK):
        generator = np.random.SFC64()
        own = np.append(start[lane:-1:BLOCK], start[-1])
        generator.state = generator.state | {"state": {"state": own}}
        words, choices, fractions = drawn[:, lane].T.tolist()
        assert words == (generator.random_raw(20) >> np.uint64(1)).tolist()
        assert choices == [word * 1001 >> 63 for word in words]
        assert fractions == [word * 1001 % 2**63 for word in words]

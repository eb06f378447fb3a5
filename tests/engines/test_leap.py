"""Leaping against closed forms, the master equation, the exact engine and the ODE.

A chance may be off by the tolerance, beyond its sampling error.
"""

import numpy as np
import pandas as pd
import pytest
from scipy import linalg, stats

from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines import exact, leap, ode
from gause.engines.stops import Stop
from tests.support.paths import PUBLISHED, STEIN, needs_published_data
from tests.support.sampling import FALSE_ALARM, distributions_agree, limit, means_agree, runs_of

CYCLE = [[0, -1], [1, 0]], [1, -1]


def leaps_of(community, initial, count, seed=1, **options):
    rng = stream(seed)
    return [leap.run(community, initial, rng=rng, **options) for _ in range(count)]


def one(community, initial, **options):
    return leap.run(community, initial, rng=stream(1), **options)


def chance_agrees(happened, chance):
    error = np.sqrt(chance * (1 - chance) / len(happened))
    return abs(np.mean(happened) - chance) <= leap.TOLERANCE + limit(1) * error


def family_ended(birth, death, time):
    size = np.exp((birth - death) * time)
    return death * (size - 1) / (birth * size - death)


def generator(community, top):
    births, deaths = (rate[:, 0] for rate in community.rates(np.arange(top + 1)[:, None]))
    births[[0, -1]] = 0
    return np.diag(births[:-1], 1) + np.diag(deaths[1:], -1) - np.diag(births + deaths)


@pytest.mark.parametrize(
    ("birth", "death", "immigration", "start"),
    [
        (0.1, 0.11, 0, 100),  # the first four are DSMTS 00001, 00005, 00020 and 00023
        (0.1, 0.11, 0, 10_000),
        (0, 0.1, 1, 0),
        (0, 0.1, 1000, 0),
        (0.1, 0.11, 0, 10**15),
        (0, 0.1, 1e14, 0),
        (1e-13, 2e-13, 0, 10**15),  # thousands of events among 10¹⁵
        (1e-16, 2e-16, 0.1, 10**15),  # and a handful
        (0, 0.65, 0, 10**15),  # a handful of survivors
        (20, 20.01, 3, 2000),
    ],
)
def test_linear_rates_have_the_exact_mean_and_variance(birth, death, immigration, start):
    community, count = Community(1, birth=birth, death=death, immigration=immigration), 1500
    growth = birth - death
    size, exposure = np.exp(50 * growth), np.expm1(50 * growth) / growth
    mean = start * size + immigration * exposure
    variance = exposure * (start * size * (birth + death) + immigration * (1 + birth * exposure))
    scores = [run.final[0] - mean for run in leaps_of(community, start, count, until=50)]
    scores = np.array(scores) / np.sqrt(variance)
    assert means_agree(np.column_stack([scores, scores**2]), [0, 1])


@needs_published_data
@pytest.mark.parametrize(
    ("case", "birth", "death", "immigration", "start"),
    [("00004", 0.1, 0.11, 0, 10), ("00005", 0.1, 0.11, 0, 10_000), ("00023", 0, 0.1, 1000, 0)],
)
def test_dsmts(case, birth, death, immigration, start):
    expected = pd.read_csv(PUBLISHED / f"dsmts/{case}-results.csv")[1:]
    community = Community(1, birth=birth, death=death, immigration=immigration)
    runs = leaps_of(community, start, 2000, until=50, times=expected.time.to_numpy())
    counts = np.array([run.counts[:, 0] for run in runs])
    scores = (counts - expected["X-mean"].to_numpy()) / expected["X-sd"].to_numpy()
    assert means_agree(np.hstack([scores, scores**2]), np.repeat([0, 1], len(expected)))


def test_five_founders_beside_1e15_die_out_by_the_branching_law():
    community = Community.from_glv([[-1, 0], [-1, -1]], [1, 1.2], volume=1e15)
    runs = leaps_of(community, [10**15, 5], 4000, until=15)
    times, chance = np.array([run.extinction_times[1] for run in runs]), family_ended(1.2, 1, 15)
    assert chance_agrees(times < np.inf, chance**5)
    law = stats.kstest(times[times < np.inf], lambda t: (family_ended(1.2, 1, t) / chance) ** 5)
    assert law.pvalue > FALSE_ALARM


@pytest.mark.parametrize("start", [50, 10**15])
def test_a_loss_is_placed_within_its_leap(start):
    times = [run.time for run in leaps_of(Community(1, death=1e6), start, 1000, until=100)]
    law = stats.kstest(times, lambda t: np.exp(start * np.log1p(-np.exp(-1e6 * t))))
    assert law.pvalue > FALSE_ALARM


@pytest.mark.parametrize(
    ("community", "start", "until"),
    [
        (Community(1, birth=1, harm=1 / 8), 8, 200),
        (Community(1, birth=10, death=9, harm=1 / 100), 100, 60),
        (Community(1, birth=20, death=19, immigration=5, harm=1 / 100), 100, 20),
        (Community(1, immigration=30, death=5), 40, 20),  # it returns from zero within a leap
    ],
)
def test_the_chance_of_touching_zero_is_the_master_equations(community, start, until):
    chance = linalg.expm(generator(community, 350) * until)[start, 0]
    runs = leaps_of(community, start, 2000, until=until)
    assert chance_agrees([run.extinction_times[0] < np.inf for run in runs], chance)


@pytest.mark.parametrize("stop_at_loss", [False, True])
def test_mixed_signs_match_the_exact_engine(stop_at_loss):
    community = Community.from_glv(
        [[-1, -0.6, 0.1, 0], [1.2, -0.5, 0, -0.2], [0.3, -0.4, -1, -0.3], [-0.9, 0.2, -0.8, -1]],
        [1.5, -0.3, 0.8, 0.9],
        volume=300,
        immigration=[0, 0, 0.005, 0],
    )
    samples = []
    for sample in (leaps_of, runs_of):
        runs = sample(community, [300, 30, 0, 4], 3000, until=4, stop_at_loss=stop_at_loss)
        samples.append([[*r.final, *np.minimum(r.extinction_times, 4), r.time] for r in runs])
    assert distributions_agree(*samples)


def test_noise_widens_a_neutral_cycle_at_the_right_rate():
    """By Itô's lemma the conserved quantity of the ODE gains 2 / V in unit time."""
    volume, until = 10**6, 300
    runs = leaps_of(Community.from_glv(*CYCLE, volume=volume), volume, 1000, until=until)
    density = np.array([run.final for run in runs]) / volume
    assert means_agree((density - 1 - np.log(density)).sum(axis=1), 2 * until / volume)


def test_a_neutral_cycle_keeps_its_amplitude():
    start = np.array([2, 1])
    end = one(Community.from_glv(*CYCLE, volume=1e15), start * 10**15, until=1000).final / 1e15
    assert (end - np.log(end)).sum() == pytest.approx((start - np.log(start)).sum(), abs=0.005)


@needs_published_data
def test_a_real_gut_ends_where_the_ode_does():
    table = pd.read_csv(PUBLISHED / "stein2013/stein_parameters.csv").iloc[:11]
    matrix, growth = table.iloc[:, 1:12].to_numpy(float), table["Growth"].to_numpy(float)
    run = one(Community.from_glv(matrix, growth, volume=1e11), 10**10, until=5000)
    assert run.final / 1e11 == pytest.approx(STEIN, abs=1e-4)


def test_ten_founders_grow_like_the_ode():
    community = Community.from_glv([[-1, -0.5], [-0.2, -1]], [1, 1], volume=1e11)
    runs = leaps_of(community, [10**11, 10], 1000, until=60, times=[15, 60])
    path = ode.integrate(community, [1, 1e-10], until=60, times=[15, 60]).density
    assert means_agree([run.counts[0, 1] for run in runs], path[0, 1] * 1e11)
    assert np.mean([run.final for run in runs], axis=0) / 1e11 == pytest.approx(path[1], abs=1e-5)


def stiff(volume, immigration=0.0):
    matrix, growth = [[-1e6, -5e5], [-0.3, -1]], [1e6, 1]
    return Community.from_glv(matrix, growth, volume=volume, immigration=[immigration, 0])


@pytest.mark.parametrize("immigration", [0, 2e5])
def test_rates_a_million_fold_apart_follow_the_ode(immigration):
    community, span = stiff(1e13, immigration), {"until": 100, "times": [1, 5, 100]}
    path = ode.integrate(community, [0.1, 0.01], **span).density
    assert one(community, [1e12, 1e11], **span).counts / 1e13 == pytest.approx(path, abs=2e-4)


def test_a_fast_species_at_rest_keeps_its_fluctuations():
    """Its stationary law is Poisson but for zero, and the slow one's losses are its own."""
    community = Community(2, birth=[1e6, 0], death=[0, 0], harm=[[1e3, 0], [1e-3, 0]])
    times = np.linspace(1, 2, 400)
    counts = one(community, [1000, 10**4], until=2, times=times).counts
    scores = (counts[:, 0] - 1000) / np.sqrt(1000)
    assert means_agree(np.column_stack([scores, scores**2]), [0, 1])
    assert stats.binomtest(counts[-1, 1], 10**4, np.exp(-2)).pvalue > FALSE_ALARM


def test_a_fast_rate_costs_no_steps_if_its_species_is_absent_or_only_decays():
    alone = leap.steps_per_time(Community.from_glv([[-1]], 1, volume=1e9), 10**9)
    assert leap.steps_per_time(stiff(1e9), [0, 10**9]) == pytest.approx(alone)
    decaying = Community.from_glv([[0, 0], [0, -1]], [-1e6, 1], volume=1e9)
    assert leap.steps_per_time(decaying, 10**9) == pytest.approx(alone)


def test_the_error_falls_with_the_tolerance():
    community = Community.from_glv(*CYCLE, volume=1e16)
    truth = ode.integrate(community, [2, 1], until=20).density[-1]
    ends = [one(community, [2e16, 1e16], until=20, tolerance=t).final for t in (0.05, 0.005, 5e-4)]
    errors = np.abs(np.array(ends) / 1e16 - truth).max(axis=1)
    assert np.all(errors[1:] < errors[:-1] / 10)


@pytest.mark.parametrize(
    ("community", "time"),
    [
        (Community.from_glv([[-1, 2], [2, -1]], 1, volume=1e9), np.log(2)),
        (Community(2, birth=1), np.log(5e8)),
        (Community(2, immigration=1e40), 5e-23),
    ],
)
def test_divergence_ends_the_run_when_the_ode_passes_the_limit(community, time):
    run = one(community, 10**9, until=1000, max_population=leap.MAX_POPULATION)
    assert run.stop is Stop.DIVERGED
    assert 1 < run.final.sum() / leap.MAX_POPULATION < 1.5
    assert run.time == pytest.approx(time, rel=0.02)


def test_events_are_counted_and_limited():
    community = Community(1, birth=1, harm=1e-17)
    assert one(community, 10**17, until=100).events == pytest.approx(2e19, rel=1e-6)
    run = one(community, 10**17, until=100, max_events=10**18)
    assert (run.stop, run.events, run.time) == (Stop.BUDGET, 10**18, pytest.approx(5))


@pytest.mark.parametrize(
    ("community", "initial", "until"),
    [(Community(2), [3, 0], 7), (Community(2, death=1), 0, 7), (Community(2, birth=1), [3, 0], 2)],
)
def test_a_run_in_which_nothing_happens_is_the_exact_one(community, initial, until):
    options = {"start": 2, "until": until, "times": np.unique([2, until])}
    ours = one(community, initial, **options)
    np.testing.assert_equal(
        vars(ours), vars(exact.run(community, initial, rng=stream(1), **options))
    )


def test_large_counts_keep_every_digit():
    assert one(Community(1), 10**17 + 1, until=1).final[0] == 10**17 + 1


@pytest.mark.parametrize("seed", range(60))
def test_any_community_gives_a_consistent_and_repeatable_run(seed):
    rng = stream(4, seed)
    size, volume = int(rng.integers(1, 6)), 10 ** rng.uniform(0, 15)

    def rates(*shape):
        return 10 ** rng.uniform(-2, 1.5, shape) * (rng.random(shape) < 0.6)

    community = Community(
        size,
        immigration=rates(size) * (seed % 2),
        birth=rates(size),
        death=rates(size),
        benefit=rates(size, size) / volume / 10,
        harm=rates(size, size) / volume,
    )
    initial = np.floor(volume ** rng.uniform(-0.2, 1, size))
    options = {"until": 3, "times": [0, 1, 3], "stop_at_loss": seed % 3 == 0}
    run, again = (
        one(community, initial, max_population=int(100 * volume), **options) for _ in "12"
    )
    np.testing.assert_equal(vars(run), vars(again))
    assert run.final.min() >= 0 and 0 <= run.time <= 3
    lost, closed = run.extinction_times < np.inf, community.immigration == 0
    assert np.all(run.extinction_times[lost] <= run.time)
    assert np.array_equal(lost[closed], run.final[closed] == 0)
    if run.stop is Stop.LOST:
        assert run.final[run.extinction_times == run.time].tolist() == [0]
    if run.stop.complete:
        assert np.array_equal(run.counts[[0, -1]], [initial, run.final])


@pytest.mark.parametrize(
    ("birth", "initial", "tolerance", "message"),
    [
        (1, 1.5, 0.01, "whole individuals"),
        (1, 1e19, 0.01, "lower the volume"),
        (1, 1, 0, "tolerance"),
        (1, 1, 0.5, "tolerance"),
        (1e80, 1, 0.01, "change the units"),
    ],
)
def test_bad_input_is_refused(birth, initial, tolerance, message):
    with pytest.raises(InputError, match=message):
        one(Community(1, birth=birth), initial, until=1, tolerance=tolerance)

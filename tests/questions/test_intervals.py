"""Every kind of interval that an answer prints covers the truth in 95% of samples.

Each may miss only as often as a binomial count at 5% allows.
"""

import numpy as np
import pytest
from scipy import special, stats

from gause.core import estimates
from gause.simulation import censoring
from gause.simulation.censoring import NO_LOSS, Sample
from gause.simulation.members import Uncertain
from tests.support.sampling import FALSE_ALARM

TRIALS = 500


def covers(intervals, truth):
    """An end that is NaN was not given, and claims nothing."""
    missed = sum(low > truth or high < truth for low, high in intervals)
    return stats.binom.sf(missed - 1, len(intervals), 0.05) > FALSE_ALARM


@pytest.mark.parametrize("runs", [10, 50, 200])
def test_a_share_of_runs(runs):
    """The coverage of a count oscillates with the chance, so it is summed exactly."""
    hits, chances = np.arange(runs + 1), np.linspace(0, 1, 4001)[:, None]
    low, high = np.array([[(e := estimates.share(k, runs)).low, e.high] for k in hits]).T
    coverage = (stats.binom.pmf(hits, runs, chances) * (low <= chances) * (chances <= high)).sum(1)
    assert coverage.mean() > 0.95
    assert coverage.min() > 0.91


@pytest.mark.parametrize("draws", [3, 10, 30, 300])
@pytest.mark.parametrize("runs", [20, np.inf])
@pytest.mark.parametrize("shape", [(0.03, 0.6), (0.6, 0.03), (0.5, 20), (4, 4)])
def test_a_chance_over_draws_however_skewed(draws, runs, shape):
    rng = np.random.default_rng(1)
    shares = rng.beta(*shape, (draws, TRIALS))
    if runs < np.inf:
        shares = rng.binomial(runs, shares) / runs
    found = Uncertain(None, len(shares)).chance("p", shares, 0 * shares, runs)
    assert covers(list(zip(found["p_low"], found["p_high"], strict=True)), shape[0] / sum(shape))


def test_many_draws_that_agree_give_a_narrow_interval():
    found = estimates.bounded_mean(np.random.default_rng(1).normal(0.3, 0.02, 1000))
    assert found.high - found.low < 0.01


def test_draws_of_all_or_nothing_have_clopper_and_pearsons_interval():
    found = estimates.bounded_mean(np.arange(12) < 3.0)
    assert (found.low, found.high) == pytest.approx(stats.binomtest(3, 12).proportion_ci())


def test_a_change_between_two_points_of_a_sweep():
    counts = np.random.default_rng(2).binomial(100, [0.03, 0.2], (TRIALS, 2))
    changes = [estimates.share(last, 100) - estimates.share(first, 100) for first, last in counts]
    assert covers([(each.low, each.high) for each in changes], 0.17)


def lifetimes(draw, runs, horizon, drift_time=np.inf):
    rng, found = np.random.default_rng(3), []
    for _ in range(TRIALS):
        times = draw(rng, runs)
        sample = Sample(np.minimum(times, horizon), np.where(times < horizon, 0, NO_LOSS), horizon)
        mean = censoring.estimate(sample, 1, None, drift_time).mean_time
        found.append((mean.low, mean.high))
    return found


@pytest.mark.parametrize("horizon", [1, 5, 30, np.inf])
@pytest.mark.parametrize("size", [10, 100, 1e3, 1e5])
def test_the_lifetime_of_a_neutral_species_whose_rate_of_loss_falls(size, horizon):
    """It outlives t with the chance 1 − exp(−1/t), until drift ends that at about `size`."""

    def draw(rng, runs):
        return np.minimum(1 / rng.exponential(size=runs), size * rng.exponential(size=runs))

    truth = size - 2 * np.sqrt(size) * special.k1(2 / np.sqrt(size))
    assert covers(lifetimes(draw, 200, horizon, size), truth)


@pytest.mark.parametrize("runs", [5, 20, 200])
@pytest.mark.parametrize("spread", [0.1, 0.5, 1])
def test_the_lifetime_from_runs_that_all_ended(runs, spread):
    found = lifetimes(lambda rng, runs: rng.lognormal(0, spread, runs), runs, np.inf, 1)
    assert covers(found, np.exp(spread**2 / 2))
    assert not np.isnan(found).any()

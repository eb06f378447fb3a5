"""Leaping where time scales are far apart, against the linear-noise equations and exact runs."""

import numpy as np
import pytest
from scipy import stats

import gause
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import leap
from tests.support.linear_noise import moments
from tests.support.sampling import FALSE_ALARM, distributions_agree, limit, means_agree, runs_of


def stiff(seed, volume, decades):
    """Two to four species near a stable rest. Some fast ones only arrive and decay."""
    rng = np.random.default_rng(seed)
    size = int(rng.integers(2, 5))
    pace = 10 ** rng.permutation(np.linspace(0, decades, size))
    density = 10 ** rng.uniform(-1, 0, size)
    matrix = rng.uniform(-0.5, 0.3, (size, size)) / np.sqrt(size)
    arrives = (pace > 1) & (rng.random(size) < 0.6)
    np.fill_diagonal(matrix, arrives - 1.0)
    community = Community.from_glv(
        pace[:, None] * matrix / density,
        pace * (-matrix.sum(axis=1) - arrives),
        volume=volume,
        immigration=pace * arrives * density,
    )
    return community, np.rint(volume * density * rng.uniform(0.7, 1.3, size))


def finals(community, start, until, count):
    rng = stream(2)
    return np.array([leap.run(community, start, until=until, rng=rng).final for _ in range(count)])


def agrees_with_linear_noise(community, start, until, count=500):
    mean, covariance = moments(community, start, until)
    sample = finals(community, start, until, count)
    ratios = np.log(sample.std(axis=0, ddof=1) / np.sqrt(np.diag(covariance)))
    return means_agree(sample, mean) and np.abs(ratios).max() < limit(len(mean)) / np.sqrt(
        2 * count
    )


@pytest.mark.parametrize("seed", range(8))
def test_random_stiff_communities_have_the_linear_noise(seed):
    assert agrees_with_linear_noise(*stiff(seed, 1e6, 3), until=2)


@pytest.mark.parametrize("seed", range(8, 12))
def test_random_stiff_communities_match_the_exact_engine(seed):
    community, start = stiff(seed, 500, 2)
    exact = [run.final for run in runs_of(community, start, 600, until=2)]
    assert distributions_agree(finals(community, start, 2, 600), exact)


def test_a_short_lived_species_passes_on_no_more_noise_than_it_has():
    community = Community.from_glv(
        [[-1, -500], [0, 0]], [1, -800], volume=1e6, immigration=[0, 0.16]
    )
    assert agrees_with_linear_noise(community, np.array([9e5, 200]), until=3)


def test_visits_that_end_within_a_leap_take_their_toll():
    """A visitor kills residents at 400 a head for about 1/50, so most visits leave none."""
    community = Community(
        2, immigration=[0, 1e-5], birth=[1, 0], death=[0, 50], harm=[[5e-4, 400], [0, 0]]
    )
    # The visit must outlast the longest of 2000 lives; the few survivors then always recover.
    deadly = np.prod(np.arange(1, 2001) / (np.arange(1, 2001) + 50 / 400))
    lost = int(np.sum(finals(community, [2000, 0], 2e5, 60)[:, 0] == 0))
    assert stats.binomtest(lost, 60, 1 - np.exp(-2 * deadly)).pvalue > FALSE_ALARM


@pytest.mark.parametrize(("initial", "warned"), [([0.3, 0.30001], True), ([0.3, 0.4], False)])
def test_an_answer_says_where_the_tolerance_may_not_hold(initial, warned):
    keys = {"growth": 1, "initial": initial, "volume": 1e10, "method": "leap", "replicates": 4}
    found = gause.risk([[-1, -2], [-2, -1]], until=60, seed=1, **keys)
    assert any("more than the tolerance" in text for text in found.warnings) == warned

"""The exact simulation has the right law. Each comparison must also catch a rate that is 2% off."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact, ode
from gause.engines.thinning import individuals, rival_rates, totals
from gause.models.disorder.matrices import random_community
from tests.support.paths import PUBLISHED, needs_published_data
from tests.support.sampling import FALSE_ALARM, distributions_agree, means_agree, runs_of, scaled
from tests.support.small_communities import CASES, MIXED, RUNS, UNTIL, reference


@pytest.fixture(params=["pairs", "totals", "individuals", "rivals"])
def either_sampler(request, monkeypatch):
    """Override the engine's choice. One that cannot take the community leaves it to `pairs`."""

    def takes(rates, counts):
        return request.param == "totals" and not rates.rivals.size and counts.sum() < 5000

    monkeypatch.setattr(totals, "suits", takes)
    monkeypatch.setattr(individuals, "suits", lambda *_: request.param == "individuals")
    monkeypatch.setattr(rival_rates, "suits", lambda *_: request.param == "rivals")


def agrees_with_direct_method(case, community):
    rows = [
        [*run.final, run.final.sum(), *np.minimum(run.extinction_times, UNTIL), *run.mean]
        for run in runs_of(community, CASES[case][1], RUNS, until=UNTIL, average_from=0)
    ]
    # Time averages are conditional expectations, so only their means must match.
    size, theirs, ours = community.size, reference(case), np.array(rows)
    averages_agree = means_agree(ours[:, -size:] - theirs[:, -size:], 0)
    return averages_agree and distributions_agree(ours[:, :-size], theirs[:, :-size])


@pytest.mark.parametrize("case", ["equal overlaps", "unequal overlaps"])
def test_competitors_match_the_direct_method(case, either_sampler):
    assert agrees_with_direct_method(case, CASES[case][0])


@pytest.mark.parametrize("either_sampler", ["totals", "individuals"], indirect=True)
def test_competitors_that_others_harm_more_than_their_own_kind(either_sampler):
    assert agrees_with_direct_method("more harm from others", CASES["more harm from others"][0])


def test_a_population_that_outgrows_its_sampler_keeps_the_yule_law():
    community = Community(1, birth=1)
    rates = individuals.rates(community, community)
    runs = runs_of(community, 20, 600, until=7)
    assert totals.suits(rates, np.array([20])) and not totals.suits(rates, runs[0].final)
    law = stats.nbinom(20, np.exp(-7), loc=20)
    assert stats.kstest([run.final[0] for run in runs], law.cdf).pvalue > FALSE_ALARM


@pytest.mark.parametrize("either_sampler", ["pairs", "rivals"], indirect=True)
@pytest.mark.parametrize("case", ["mixed signs", "help and harm at once"])
def test_mixed_signs_match_the_direct_method(case, either_sampler):
    assert agrees_with_direct_method(case, CASES[case][0])


def test_many_rare_species_fare_alike_under_both_samplers(monkeypatch):
    community = random_community(
        150, mean=-1, variance=0.25, correlation=0, volume=8, rng=stream(0)
    )
    assert rival_rates.suits(rival_rates.rates(community), np.full(150, 8))

    def summaries(seed):
        runs = runs_of(community, 8, 300, seed, until=2)
        return [[run.events, run.final.sum(), np.sum(run.final == 0), *run.final] for run in runs]

    by_rivals = summaries(1)
    monkeypatch.setattr(rival_rates, "suits", lambda *_: False)
    assert distributions_agree(by_rivals, summaries(2))


@pytest.mark.parametrize(("case", "rate"), [("mixed signs", "birth"), ("unequal overlaps", "harm")])
def test_direct_method_catches_two_percent(case, rate):
    assert not agrees_with_direct_method(case, scaled(CASES[case][0], rate, 1.02))


DSMTS = {  # birth, death, immigration, start
    "00001": (0.1, 0.11, 0, 100),
    "00004": (0.1, 0.11, 0, 10),
    "00005": (0.1, 0.11, 0, 10_000),
    "00020": (0, 0.1, 1, 0),
    "00023": (0, 0.1, 1000, 0),
}


def passes_dsmts(case, factor=1.0):
    """The criteria of Evans, Gillespie & Wilkinson (2008).

    Neighbouring times are correlated, so a correct engine misses them once in about fifty samples.
    A miss counts if an independent, larger sample confirms it.
    """
    count = 500 if case in ("00005", "00023") else 5000
    return meets_dsmts(case, factor, count, seed=1) or meets_dsmts(case, factor, 3 * count, seed=2)


def meets_dsmts(case, factor, count, seed):
    birth, death, immigration, start = DSMTS[case]
    expected = pd.read_csv(PUBLISHED / f"dsmts/{case}-results.csv")[1:]
    community = Community(1, birth=birth, death=death * factor, immigration=immigration)
    runs = runs_of(community, start, count, seed, until=50, times=expected.time)
    counts = np.array([run.counts[:, 0] for run in runs])
    z = np.sqrt(count) * (counts.mean(axis=0) - expected["X-mean"]) / expected["X-sd"]
    y = np.sqrt(count / 2) * (counts.var(axis=0, ddof=1) / expected["X-sd"] ** 2 - 1)
    return np.sum(np.abs(z) >= 3) <= 2 and np.sum(np.abs(y) >= 5) <= 2


@needs_published_data
@pytest.mark.parametrize("case", DSMTS)
def test_dsmts(case, either_sampler):
    assert passes_dsmts(case)


@needs_published_data
@pytest.mark.parametrize("case", DSMTS)
def test_dsmts_catches_two_percent(case):
    assert not passes_dsmts(case, factor=1.02)


def follows_the_ode(factor):
    """The mean departs from the ODE by O(1/V), far below its standard error of O(1/√V)."""
    volume, start, times = 200_000, np.array([1, 0.5, 0, 0.25]), [0.5, 1, 2]
    community = Community.from_glv(MIXED.matrix, MIXED.growth, volume=volume, immigration=0.1)
    expected = ode.integrate(community, start, until=2, times=times).density
    runs = runs_of(scaled(community, "harm", factor), start * volume, 40, until=2, times=times)
    return means_agree([run.counts / volume for run in runs], expected)


def test_large_volume_follows_the_ode():
    assert follows_the_ode(1.0)


def test_the_ode_catches_two_percent():
    assert not follows_the_ode(1.02)


def test_extinction_time_is_the_last_of_exponential_lifetimes(either_sampler):
    times = [run.time for run in runs_of(Community(1, death=2), 7, 4000, until=100)]
    assert stats.kstest(times, lambda t: (1 - np.exp(-2 * t)) ** 7).pvalue > FALSE_ALARM


def test_time_averages_have_the_poisson_moments(either_sampler):
    runs = runs_of(Community(1, immigration=6, death=2), 3, 2000, until=15, average_from=10)
    assert means_agree([[*run.mean, *run.mean_square] for run in runs], [3, 3 + 3**2])


def test_the_budget_ends_at_the_time_of_its_last_event(either_sampler):
    runs = runs_of(Community(1, immigration=4), 0, 3000, until=1000, max_events=25)
    assert (
        stats.kstest([run.time for run in runs], stats.gamma(25, scale=0.25).cdf).pvalue
        > FALSE_ALARM
    )


def test_continuing_a_run_is_the_same_as_not_stopping():
    rng, (_, start) = np.random.default_rng(5), CASES["mixed signs"]
    halves = runs_of(MIXED, start, 4000, until=1.0)
    ends = [exact.run(MIXED, h.final, start=h.time, until=UNTIL, rng=rng).final for h in halves]
    assert distributions_agree(ends, reference("mixed signs")[:, : MIXED.size])


@pytest.mark.parametrize("resident", [0, 1])
def test_a_rare_visitor_costs_no_trials_while_it_is_away(resident):
    """10¹⁴ idle trials would never end. Each visit lasts 1 on average, and ends a resident's life
    with the chance 0.02 / 1.02."""
    community = Community(2, immigration=[0, 5e-13], death=[0, 1], harm=[[0, 0.02], [0, 0]])
    runs = runs_of(community, [resident, 0], 400, until=1e14, average_from=0)
    left = resident * np.exp(-50 * 0.02 / 1.02)
    seen = [[run.events, run.mean[1] * 1e14, run.final[0]] for run in runs]
    assert means_agree(seen, [100 + resident - left, 50, left])


def test_the_fewest_individuals_of_a_growing_population_have_the_law_of_ruin(either_sampler):
    """With births 4 n and deaths 3 n, the chance of ever falling by k is (3/4)ᵏ."""
    runs = runs_of(Community(2, birth=4, death=3), 12, 1500, until=4, keep_lowest=True)
    falls = 12 - np.concatenate([run.lowest for run in runs])
    assert means_agree(falls[:, None] >= np.arange(1, 9), 0.75 ** np.arange(1, 9))
    for run in runs:
        assert np.array_equal(run.lowest == 0, run.extinction_times < np.inf)
        assert np.all(run.lowest <= run.final)

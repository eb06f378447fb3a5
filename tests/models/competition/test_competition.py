from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, optimize, stats
from scipy.special import digamma

from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines.equilibria import all_equilibria, settle
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition import cascade, deterministic, model
from gause.models.competition import critical_points as landscape
from gause.models.competition.census import census
from gause.models.competition.langevin import final_log_densities
from gause.models.competition.symmetric import Competitors
from gause.models.competition.threshold import similarity_threshold
from tests.support.sampling import FALSE_ALARM, limit, means_agree

PAIR, TRIO = Competitors(2, 50, 35, 1, 25, 0.3), Competitors(3, 50, 35, 1, 25, 0.25)


@given(st.sampled_from([2, 3]), st.floats(0, 1), st.floats(20, 200))
def test_the_formulas_solve_equation_16(size, overlap, capacity):
    here = Competitors(size, 50, 20, 1, capacity, overlap)
    for n in map(np.array, landscape.formula_points(here).values()):
        crowd = n + overlap * (n.sum() - n)
        assert n * (capacity - crowd) == pytest.approx(capacity * here.alpha)


@pytest.mark.parametrize(
    ("here", "kinds"),
    [(PAIR, ["maximum", "minimum", "saddle"]), (TRIO, ["maximum", "minimum", "saddle", "saddle"])],
)
def test_the_spline_finds_each_point_with_its_kind(here, kinds):
    surface, formulas = landscape.Landscape(here), landscape.formula_points(here).values()
    found = [surface.critical_point(formula) for formula in formulas]
    assert [point.kind for point in found] == kinds
    assert all(np.abs(p.position - f).max() < 1 for p, f in zip(found, formulas, strict=True))
    assert surface.critical_point([40.0] * here.species) is None


def test_the_spline_matches_the_smooth_closed_form_without_overlap():
    here, scale = replace(PAIR, overlap=0), PAIR.capacity / PAIR.growth
    peak = optimize.brentq(
        lambda n: (
            np.log(50 * scale) - digamma(n + 1 + 35 * scale) + digamma(n + 0.02) - digamma(n + 1)
        ),
        10,
        30,
    )
    found = landscape.Landscape(here).critical_point(landscape.formula_points(here)["peak"])
    assert found.position == pytest.approx([peak, peak], abs=1e-5)


def test_the_peak_turns_at_the_merging_overlap_only_for_two_species():
    assert PAIR.turning_overlap() == pytest.approx(PAIR.merging_overlap())
    turning = landscape.exact_turning_overlap(TRIO)
    assert abs(turning - TRIO.turning_overlap()) < abs(turning - TRIO.merging_overlap())


@pytest.mark.parametrize(
    "changes", [{}, {"overlap": 0.4}, {"overlap": 0.6}, {"overlap": 1.3}, {"immigration": 60}]
)
def test_the_partition_follows_equations_21_to_23_in_every_regime(changes):
    here = replace(TRIO, **changes)
    found = stationary_distribution(here.community(), max_count=25)
    joint, (s, t) = found.joint(), np.ceil(here.thresholds()).astype(int)
    coexist, two, three = (
        joint[s:, s:, s:].sum(),
        3 * joint[:t, :t, t:].sum(),
        joint[:t, :t, :t].sum(),
    )
    assert s >= t >= 1
    assert cascade.by_partition(here, found) == pytest.approx(
        [coexist, 1 - coexist - two - three, two, three]
    )
    assert cascade.by_zeros(found)[[0, 3]] == pytest.approx(
        [joint[1:, 1:, 1:].sum(), joint[0, 0, 0]]
    )


@pytest.mark.parametrize("overlap", [0, 1])
def test_the_conditional_approximation_is_exact_under_detailed_balance(overlap):
    here = replace(PAIR, overlap=overlap)
    row = stationary_distribution(here.community(), max_count=50).joint()[7]
    assert here.conditional(7, 50) == pytest.approx(row / row.sum(), rel=1e-10)


def test_the_gaussian_limit_solves_the_lyapunov_equation():
    here = Competitors(3, 10, 5, 0.1, 1e7, 0.4)
    (mean, covariance), community = here.gaussian_limit(), here.community()
    state = np.full(3, mean)
    noise = np.diag(np.add(*community.rates(state)))
    assert settle(community, 1).density == pytest.approx(state)
    assert linalg.solve_continuous_lyapunov(community.jacobian(state), -noise) == pytest.approx(
        covariance
    )
    assert here.variation() == pytest.approx(np.sqrt(covariance[0, 0]) / mean, rel=1e-5)


@pytest.mark.parametrize("overlap", [0.4, 1.7])
def test_eigenvalues_of_appendix_b(overlap):
    community = Competitors(4, 3, 1, 0, 10, overlap).community()
    for each in all_equilibria(community)[1:]:
        present = len(each.present)
        side = 2 * (1 - overlap) / (1 - overlap + overlap * present)
        expected = [-2] + [-side] * (present - 1) + [side] * (4 - present)
        assert np.sort(each.eigenvalues.real) == pytest.approx(np.sort(expected))
        assert each.stable == (present == (4 if overlap < 1 else 1))


def test_stable_ranges_of_appendix_e():
    def family(overlap):
        overlaps = deterministic.shifted_overlaps(overlap, (0.4, 0.3))
        return model.competition_community(3, birth=2, death=1, capacity=15, overlap=overlaps)

    found = deterministic.stable_ranges(family, np.linspace(0, 2, 18))
    assert {present: (round(low, 6), round(high, 6)) for present, low, high in found} == {
        (0, 1, 2): (0, 0.3),
        (0, 1): (0.3, 1),
        (0,): (1, 2),
        (1,): (1, 2),
        (2,): (0.7, 2),
    }


@given(st.integers(0, 2**32), st.integers(1, 3))
def test_no_more_consumers_coexist_than_the_rank(seed, rank):
    rng = stream(seed)
    consumption = rng.random((5, rank)) @ rng.random((rank, 4))
    community = deterministic.consumer_community(
        consumption, supply=1, mortality=rng.random(5) / 10
    )
    assert deterministic.coexistence_bound(consumption) == rank
    assert np.count_nonzero(settle(community, 1).density) <= rank


def test_overlap_of_gaussian_curves():
    x = np.linspace(-12, 12, 801)
    found = model.resource_overlap([stats.norm.pdf(x, 0, 1.5), stats.norm.pdf(x, 2, 1.5)], x)
    assert found == pytest.approx(model.overlap_matrix(np.exp(-(2**2) / (4 * 1.5**2)), 2))


def test_random_overlaps_and_immigration_have_their_laws():
    matrix = model.random_overlaps(100, mean=0.05, spread=0.1, rng=stream(1))
    assert np.array_equal(matrix, matrix.T)
    law = stats.truncnorm(-0.5, 9.5, 0.05, 0.1)
    assert stats.kstest(matrix[np.triu_indices(100, 1)], law.cdf).pvalue > FALSE_ALARM
    rates = model.log_series_immigration(4000, alpha=0.22, scale=0.1, rng=stream(1))
    assert means_agree(rates, 0.1 * stats.logser(np.exp(-0.22)).mean())


def test_a_census_gives_the_marginal_of_the_master_equation():
    here = Competitors(3, 3, 1, 0.5, 6, 0.5)
    span = {"burn_in": 20, "duration": 500, "interval": 1}
    runs = [census(here.community(), empty=k % 2 == 1, rng=stream(k), **span) for k in range(60)]
    marginal = stationary_distribution(here.community()).joint().sum(axis=(1, 2))
    assert means_agree([run.abundance_distribution()[:8] for run in runs], marginal[:8])
    assert means_agree([run.absent for run in runs], 3 * marginal[0])


def test_the_simulated_threshold_is_the_exact_one():
    here = Competitors(3, 50, 0.1, 1, 15)

    def exact(overlap):
        return stationary_distribution(replace(here, overlap=overlap).community(), tolerance=1e-6)

    root = optimize.brentq(lambda overlap: exact(overlap).absent.sum() - 1, 0.05, 1, xtol=1e-4)
    found = similarity_threshold(here, runs=12, burn_in=300, duration=2000, interval=0.5, seed=1)
    expected = [root, exact(root).mean[0], np.sqrt(exact(root).variance[0]), 0]
    widen = stats.t.isf(FALSE_ALARM / 8, 11) / stats.t.isf(0.025, 11)
    for estimate, truth in zip(vars(found).values(), expected, strict=True):
        assert abs(estimate.value - truth) < widen * (estimate.high - estimate.low) / 2
    assert found.overlap.high / found.overlap.low < 1.1


def test_a_community_without_a_threshold_says_so():
    with pytest.raises(InputError, match="no overlap"):
        similarity_threshold(
            Competitors(2, 2, 1, 50, 10), runs=12, burn_in=1, duration=4, interval=1, seed=1
        )


def test_a_rare_invader_under_environmental_noise_is_a_brownian_motion():
    options = {"overlap": 0.8, "intensity": 0.5, "until": 10, "step": 0.02}
    rng = stream(1)
    logs = [final_log_densities([1, 1e-100], rng=rng, **options)[1] for _ in range(2000)]
    law = stats.norm(np.log(1e-100) + 10 * (1 - 0.8 - 0.4**2 / 2), 0.4 * np.sqrt(10))
    assert stats.kstest(logs, law.cdf).pvalue > FALSE_ALARM


def test_shared_noise_keeps_equal_species_equal_and_zero_stays_zero():
    options = {"overlap": 0.5, "intensity": 0.5, "until": 5, "step": 0.02, "rng": stream(1)}
    shared, own = (final_log_densities([0.3, 0.3, 0], shared=s, **options) for s in (True, False))
    assert shared[0] == shared[1] and own[0] != own[1]
    assert shared[2] == own[2] == -np.inf


def test_the_competition_scenario(gause, scenario):
    path = scenario(model="competition", species=3, birth=2, death=1, capacity=60, overlap=0.25)
    assert gause("equilibrium", path, "--json").json["density"] == pytest.approx([40] * 3)
    free = ["--set", "capacity=inf", "--set", "birth=0", "--set", "initial=1000", "--until", 1]
    answer = gause("simulate", path, *free, "--replicates", 100, "--seed", 1, "--json").json
    survivors = stats.binom(1000, 1 / np.e)
    assert answer["mean"] == pytest.approx(
        [survivors.mean()] * 3, abs=limit(3) * survivors.std() / 10
    )
    for cause, setting in [
        ("birth must exceed", "birth=1"),
        ("diagonal", "overlap=[[0,1,1],[1,0,1],[1,1,0]]"),
    ]:
        assert cause in gause("simulate", path, "--set", setting).err

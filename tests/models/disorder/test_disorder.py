import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines import ode
from gause.models.disorder import matrices, theory
from gause.models.disorder.observables import Comparison, compare
from tests.support.sampling import means_agree


@pytest.mark.parametrize("correlation", [-1, -0.3, 0, 0.6, 1])
def test_moments_of_the_ensemble(correlation):
    size, upper = 300, np.triu_indices(300, 1)
    matrix = matrices.random_matrix(
        size, mean=0, variance=2, correlation=correlation, rng=stream(1)
    )
    a, b = matrix[upper] * np.sqrt(size), matrix.T[upper] * np.sqrt(size)
    share = matrices.expected_predator_prey_share(correlation)
    observed = np.column_stack([a, a * a, b * b, a * b, a * b < 0])
    assert means_agree(observed, [0, 2, 2, 2 * correlation, share])
    assert matrices.predator_prey_share(matrix) == np.mean(a * b < 0)
    assert abs(correlation) < 1 or np.array_equal(a, correlation * b)


def test_without_variance_every_interaction_is_the_mean():
    matrix = matrices.random_matrix(4, mean=-2, variance=0, correlation=0, rng=stream(1))
    assert np.array_equal(matrix, -0.5 - 0.5 * np.eye(4))


@given(st.floats(-1, 1), st.floats(0.01, 1), st.floats(-3, -0.1))
def test_the_fixed_point_solves_equation_5(correlation, share, mean):
    variance = share * min(theory.critical_variance(correlation), 20)
    point = theory.fixed_point(mean=mean, variance=variance, correlation=correlation)
    spread = np.sqrt(point.mean_square * variance)
    delta, u = (
        (1 + mean * point.abundance) / spread,
        1 - correlation * variance * point.susceptibility,
    )
    w = [
        integrate.quad(lambda z, k=k: np.exp(-z * z / 2) * (delta - z) ** k, -12, min(delta, 12))[0]
        / np.sqrt(2 * np.pi)
        for k in range(3)
    ]
    left = [point.susceptibility, point.abundance, 1, point.survival]
    assert left == pytest.approx([w[0] / u, spread * w[1] / u, variance * w[2] / u**2, w[0]])
    assert point.density(0.3) == pytest.approx(stats.norm.pdf(0.3, delta * spread / u, spread / u))


@pytest.mark.parametrize(("correlation", "variance"), [(0, 1), (-1, 4), (1, 0.2)])
def test_theory_describes_large_communities(correlation, variance):
    point = {"mean": -1, "variance": variance, "correlation": correlation}
    communities = (
        matrices.random_community(300, volume=1, rng=stream(k), **point) for k in range(12)
    )
    finals = [ode.integrate(each, 1, until=200).final for each in communities]
    expected = theory.fixed_point(**point)
    above = stats.norm.sf(0.05, expected.centre, expected.width)
    assert means_agree([[np.mean(x > 0.05), x.mean()] for x in finals], [above, expected.abundance])


def test_edges_of_the_stable_phase():
    assert theory.fixed_point(mean=-1, variance=0, correlation=-1).abundance == 0.5
    assert theory.fixed_point(mean=-1, variance=2, correlation=0).survival == pytest.approx(0.5)
    assert theory.critical_mean(variance=1e-12, correlation=0.3) == pytest.approx(1)
    with pytest.raises(InputError, match="no stable fixed point"):
        theory.fixed_point(mean=-1, variance=2.1, correlation=0)
    with pytest.raises(InputError, match="diverge"):
        theory.fixed_point(mean=0.9, variance=1, correlation=0)


def test_observables_of_a_worked_example():
    values = [[1, 0.5, 0], [1, 0.5, 0], [0.8, 0, 0.1], [0.9, 0, 0.2], [0.85, 0, 0.06]]
    assert Comparison(*np.array(values)).observables(0.001) == pytest.approx(
        {
            "survival_ode": 2 / 3,
            "survival_noise": 2 / 3,
            "abundance_ode": 0.5,
            "abundance_noise": 0.3,
            "absolute_fluctuation": 0.02,
            "relative_fluctuation": 0.06 / 0.91,
            "dispersion": 0.1,
        }
    )


def test_a_diverged_community_gives_no_comparison():
    mutualists = Community.from_glv([[-1, 2], [2, -1]], 1, volume=1000)
    windows = {"noise_window": 0.1, "ode_window": 0.1, "max_abundance": 10}
    found = compare(mutualists, 1, horizons=[0.2, 2, 4], rng=stream(1), **windows)
    assert [pair is None for pair in found] == [False, True, True]

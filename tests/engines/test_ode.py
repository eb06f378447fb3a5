import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import nnls

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines.equilibria import Outcome, settle
from gause.engines.ode import integrate
from gause.engines.stops import Stop

glv = Community.from_glv


def test_logistic_growth():
    times = np.linspace(0, 10, 11)
    found = integrate(glv([[-0.5]], 2), 0.01, until=10, times=times)
    assert found.density[:, 0] == pytest.approx(4 / (1 + 399 * np.exp(-2 * times)), rel=1e-7)


def test_zero_stays_zero_unless_immigrants_come():
    found = integrate(glv(np.zeros((2, 2)), [50, -2], immigration=[0, 3]), 0, until=4)
    assert found.final[0] == 0
    assert found.final[1] == pytest.approx(1.5 * (1 - np.exp(-8)), rel=1e-7)


def test_a_species_recovers_from_below_the_smallest_float():
    """ln x₂ = −2000 (1 − e⁻ᵗ) + t."""
    found = integrate(glv([[0, 0], [-2000, 0]], [-1, 1]), 1, until=2000, times=[10, 2000])
    assert found.density[0, 1] == 0
    assert found.density[1, 1] == pytest.approx(1, rel=1e-3)


def test_mutualists_diverge_at_the_known_time():
    found = integrate(glv([[-1, 2], [2, -1]], 1), 1, until=5, times=[0, 0.5, 1])
    assert (found.stop, len(found.times)) == (Stop.DIVERGED, 2)
    assert found.time == pytest.approx(np.log(2), rel=1e-6)
    assert np.isfinite(found.final).all()


@given(st.integers(0, 2**32), st.integers(1, 5))
def test_against_plain_integration_of_the_rates(seed, size):
    rng = stream(seed)
    matrix = rng.normal(0, 0.3, (size, size)) - 2 * np.eye(size)
    community = glv(matrix, rng.normal(size=size), volume=7, immigration=rng.integers(0, 2, size))
    start = rng.random(size)
    plain = solve_ivp(
        lambda _, n: np.subtract(*community.rates(n)), (0, 3), 7 * start, rtol=1e-10, atol=1e-12
    )
    assert integrate(community, start, until=3).final == pytest.approx(plain.y[:, -1] / 7, rel=1e-6)


@given(st.integers(0, 2**32), st.integers(1, 8), st.sampled_from([1e-9, 1, 1e9]))
def test_symmetric_communities_settle_at_the_minimum_of_their_quadratic(seed, size, unit):
    rng = stream(seed)
    root, target = rng.normal(size=(size + 2, size)), rng.normal(size=size + 2)
    found = settle(glv(-root.T @ root / unit, root.T @ target), 0.1 * unit)
    assert found.density / unit == pytest.approx(nnls(root, target)[0], abs=1e-9)
    assert found.stable


@pytest.mark.parametrize(
    ("matrix", "growth", "start", "density", "stable"),
    [
        ([[-1, -2], [-2, -1]], 1, [0.3, 0.2], [1, 0], True),
        ([[-1, -2], [-2, -1]], 1, [0.2, 0.2001], [0, 1], True),
        ([[-1, -0.5], [-0.5, -1]], 1, [1, 0], [1, 0], False),  # open to invasion
        ([[-1, -0.5], [-0.5, -1]], 1, [1, 1e-200], [2 / 3, 2 / 3], True),
        ([[-1, -1], [-1, -1]], 1, [0.1, 0.3], [0.25, 0.75], False),  # neutral
        ([[-1]], 0, 1, [0], False),  # dies out like 1/t
        ([[-1]], -1, 0, [0], True),
        ([[-1e4, 0], [0, -1e-3]], [1e4, 1e-3], 0.1, [1, 1], True),  # stiff
    ],
)
def test_equilibria(matrix, growth, start, density, stable):
    found = settle(glv(matrix, growth), start)
    assert found.outcome is Outcome.SETTLED
    assert found.density == pytest.approx(density, abs=1e-7)
    assert found.stable is stable


def test_immigration_keeps_a_sink_population():
    found = settle(glv([[-1]], -1, immigration=2, volume=50), 0)
    assert found.density == pytest.approx([1], rel=1e-12)


def test_cycles_report_their_time_average():
    found = settle(glv([[0, -1], [1, 0]], [2, -3]), 1)
    assert (found.outcome, found.stable) == (Outcome.OSCILLATING, False)
    assert found.density == pytest.approx([3, 2], rel=0.02)


def test_unbounded_growth_is_reported():
    assert settle(glv([[0]], 1), 1).outcome is Outcome.DIVERGED

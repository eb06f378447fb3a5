import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines.ode import Orbit, integrate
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


@settings(max_examples=8)
@given(st.integers(0, 2**32), st.integers(2, 6))
def test_stiff_communities_against_scipy_in_few_steps(seed, size):
    rng = stream(seed)
    speeds = np.geomspace(1e7, 1, size)
    matrix = speeds[:, None] * (rng.uniform(-0.15, 0.1, (size, size)) - np.eye(size))
    community = glv(matrix, speeds, immigration=rng.integers(0, 2, size))
    start, times = rng.uniform(0.1, 1, size), np.linspace(0, 3, 7)
    plain = solve_ivp(
        lambda _, x: community.drift(x),
        (0, 3),
        start,
        "BDF",
        times,
        jac=lambda _, x: community.jacobian(x),
        rtol=1e-8,
        atol=1e-10,
    )
    orbit = Orbit(community, start)
    assert orbit.advance(times) == pytest.approx(plain.y.T, rel=1e-5)
    assert orbit.steps < 20_000  # explicit steps alone would number ten million


def test_a_cycle_conserves_its_invariant_and_has_its_mean():
    orbit = Orbit(glv([[0, -1], [1, 0]], [2, -3]), 1)
    window, (prey, predator) = orbit.observe(2000), orbit.density
    assert prey - 3 * np.log(prey) + predator - 2 * np.log(predator) == pytest.approx(2, rel=1e-4)
    assert window.mean == pytest.approx([3, 2], rel=2e-3)

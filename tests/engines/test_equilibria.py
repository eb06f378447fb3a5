"""What becomes of an orbit."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import nnls

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines.equilibria import Outcome, settle
from gause.engines.ode import integrate

glv = Community.from_glv


def rivals(first, second):
    """May & Leonard (1975): the cycle attracts if first + second > 2 and one of them is below 1."""
    return -np.array([[1, first, second], [second, 1, first], [first, second, 1]])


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


@pytest.mark.parametrize("damping", [1e-3, 1e-7])
@pytest.mark.parametrize("unit", [1, 1e12])
def test_however_weak_the_damping(damping, unit):
    found = settle(glv(np.array([[-damping, -1], [1, 0]]) / unit, [1, -1]), 0.5 * unit)
    assert (found.outcome, found.stable) == (Outcome.SETTLED, True)
    assert found.density / unit == pytest.approx([1, 1 - damping], rel=1e-10)


def test_a_trickle_of_immigrants_damps_a_cycle():
    found = settle(glv([[0, -1], [1, 0]], [1, -1], immigration=1e-6), 0.5)
    assert (found.outcome, found.stable) == (Outcome.SETTLED, True)


@pytest.mark.parametrize("efficiency", [0.999, 0.999999])
def test_the_consumer_that_needs_more_is_on_its_way_out(efficiency):
    found = settle(glv([[-0.02, -1, -1], [efficiency, 0, 0], [1, 0, 0]], [1, -0.4, -0.4]), 0.5)
    assert (found.outcome, found.stable) == (Outcome.SETTLED, True)
    assert found.density.tolist() == [pytest.approx(0.4), 0, pytest.approx(0.992)]


@pytest.mark.parametrize(("first", "second"), [(0.5, 2), (0.6, 1.7), (0.8, 1.21), (0.9, 12)])
def test_heteroclinic_cycles(first, second):
    found = settle(glv(rivals(first, second), 1), [0.5, 0.3, 0.1])
    assert found.outcome is Outcome.HETEROCLINIC
    assert found.density.max() <= 1 + 1e-6 and not found.kept.any()


@pytest.mark.parametrize(
    ("second", "immigration", "outcome"),
    [
        (1.19999, 0, Outcome.SETTLED),
        (1.2, 0, Outcome.OSCILLATING),
        (1.2000001, 0, Outcome.UNDECIDED),  # heteroclinic, after millions of turns
        (1.7, 1e-8, Outcome.OSCILLATING),
    ],
)
def test_beside_a_heteroclinic_cycle(second, immigration, outcome):
    community = glv(rivals(0.8, second), 1, immigration=immigration)
    assert settle(community, [0.5, 0.3, 0.1]).outcome is outcome


def test_a_cycle_that_cannot_feed_its_top_predator():
    found = settle(glv([[0, -1, 0], [1, 0, -1], [0, 0.999, 0]], [1, -2, -1]), [0.8, 1, 0.2])
    assert found.outcome is Outcome.OSCILLATING
    assert found.density == pytest.approx([2, 1, 0]) and found.kept.tolist() == [True, True, False]


def test_chaos_has_its_time_average_and_loses_a_poor_competitor():
    """The four species of Vano et al. (2006), and a fifth that they exclude."""
    overlap = [[1, 1.09, 1.52, 0], [0, 1, 0.44, 1.36], [2.33, 0, 1, 0.47], [1.21, 0.51, 0.35, 1]]
    growth, matrix = np.array([1, 0.72, 1.53, 1.27, 1.2]), np.zeros((5, 5))
    matrix[:4, :4], matrix[4] = -growth[:4, None] * overlap, -1
    community = glv(matrix, growth)
    found = settle(community, 0.3)
    path = integrate(community, 0.3, until=4e4, times=np.arange(2e4, 4e4))
    assert found.outcome is Outcome.OSCILLATING and found.density[4] == 0
    assert found.density == pytest.approx(path.density.mean(axis=0), abs=0.005)


@pytest.mark.parametrize(
    ("matrix", "growth", "immigration"),
    [
        ([[0]], 0, 1),  # grows like t
        ([[-1, 2], [2, -1]], 1, 0),
        ([[0.01, -1], [1, 0]], [1, -1], 0),  # an outward spiral
        ([[0, -1, 0], [1, 0, -1], [0, 1.1, 0]], [1, -1, -1], 0),  # ever faster cycles
    ],
)
def test_divergence(matrix, growth, immigration):
    assert settle(glv(matrix, growth, immigration=immigration), 0.5).outcome is Outcome.DIVERGED


def test_a_large_scale_is_no_divergence():
    found = settle(glv([[0, -1e-12], [1e-12, 0]], [1, -1]), 1)
    assert (found.outcome, found.density) == (Outcome.OSCILLATING, pytest.approx([1e12, 1e12]))


@given(st.integers(0, 2**32), st.integers(2, 5))
def test_competitors_never_diverge_and_the_kept_ones_cannot_be_invaded(seed, size):
    rng = stream(seed)
    matrix = -np.where(np.eye(size), 1, rng.uniform(0, 2, (size, size)))
    found = settle(glv(matrix, 1), rng.uniform(0.01, 1, size))
    assert found.outcome is not Outcome.DIVERGED and found.density.max() <= 1 + 1e-6
    if found.kept.any():
        rates = 1 + matrix @ found.density
        assert rates[found.kept] == pytest.approx(0, abs=1e-8) and np.all(rates[~found.kept] < 0)


@pytest.mark.parametrize(("size", "overlap"), [(2, 1.01), (2, 1.5), (2, 50), (3, 1.5), (3, 30)])
def test_equal_rivals_start_on_a_saddle(size, overlap):
    found = settle(glv(-np.where(np.eye(size), 1, overlap), 1), 0.1)
    assert found.density == pytest.approx([1 / (1 + (size - 1) * overlap)] * size)
    assert not found.stable and not found.kept.any()
    ends = sorted(side.density.round(9).tolist() for side in found.sides)
    assert ends == sorted(np.eye(size).tolist())


def test_a_start_off_the_saddle_has_no_sides():
    assert settle(glv([[-1, -2], [-2, -1]], 1), [0.2, 0.2001]).sides == ()


def test_a_neutral_centre_is_no_saddle_but_an_unstable_one_has_its_side():
    centre = settle(glv([[0, -0.1], [0.01, 0]], [1, -0.5]), [50, 10])
    assert (centre.outcome, centre.sides, centre.kept.all()) == (Outcome.SETTLED, (), True)
    (side,) = settle(glv(rivals(0.6, 1.7), 1), 0.1).sides
    assert side.outcome is Outcome.HETEROCLINIC


def test_memory_stays_flat():
    community = glv(stream(1).normal(0, 0.02, (100, 100)) - np.eye(100), 1)
    settle(community, 1)
    tracemalloc.start()
    for _ in range(10):
        settle(community, 1)
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held < community.matrix.nbytes

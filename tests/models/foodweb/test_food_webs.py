"""Equilibria and formulas of trophic webs."""

from dataclasses import replace
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines import ode
from gause.models.foodweb.invasion import invade
from gause.models.foodweb.symmetric import FoodWeb
from gause.models.foodweb.trophic import TrophicWeb

webs = st.builds(
    FoodWeb,
    st.floats(500, 5000),
    st.floats(0.2, 1),
    st.floats(2, 6),
    st.floats(0, 0.9),
    st.floats(0, 2),
    st.floats(0.5, 2),
)


def random_web(rng):
    sizes = [1, *rng.integers(1, 4, rng.integers(1, 4))]
    feeding = [rng.random(shape) for shape in zip(sizes[1:], sizes, strict=False)]
    feeding = [(links < 0.6) | (links == links.min(axis=1, keepdims=True)) for links in feeding]
    rates = {
        key: rng.uniform(*span, len(feeding))
        for key, span in [("gain", (0.5, 1)), ("damage", (1, 2)), ("overlap", (0, 0.9))]
    }
    return TrophicWeb(
        feeding,
        resource=rng.uniform(5, 50),
        mortality=rng.random(),
        **rates,
    )


@given(st.integers(0, 2**32))
def test_the_lyapunov_function_never_rises_and_the_equilibrium_balances(seed):
    rng = stream(seed)
    web = random_web(rng)
    community = web.community()
    assert web.equilibrium() == pytest.approx(np.linalg.solve(community.matrix, -community.growth))
    orbit = ode.integrate(
        community, rng.uniform(0.1, 3, community.size), until=2, times=np.linspace(0, 2, 50)
    )
    values = web.lyapunov(orbit.density)
    assert np.diff(values).max() <= 1e-7 * np.abs(values).max()
    assert values[-1] < values[0]


def test_competition_follows_shared_prey():
    web = TrophicWeb([[[1], [1], [1]], [[1, 1, 0], [0, 1, 0], [0, 0, 1]]], resource=9, overlap=0.4)
    shared = 0.4 / np.sqrt(2)
    assert web.competition[2] == pytest.approx(
        np.array([[1, shared, 0], [shared, 1, 0], [0, 0, 1]])
    )


@given(webs, st.lists(st.integers(1, 6), max_size=4))
def test_the_symmetric_equilibrium_is_that_of_every_species(web, occupancy):
    expected = web.trophic_web(occupancy).equilibrium()
    assert np.repeat(web.equilibrium(occupancy), [1, *occupancy]) == pytest.approx(
        expected, abs=1e-8
    )


@given(webs, st.integers(1, 5))
def test_occupancies_and_thresholds_match_the_closed_forms(web, top):
    """Eqs. 19, 23, 24 and 37."""
    up, down, rho, unit = web.gain, web.damage, web.overlap, web.threshold

    def a(n):
        return sum(
            comb(n - k, k) * (rho / down) ** (n - 2 * k) * (up / down) ** k
            for k in range(n // 2 + 1)
        )

    def b(n):
        return a(n) + up * a(n - 1)

    mu = (1 - rho + web.mortality / unit) / (down - up + rho)
    x = web.resource / unit + mu * (down + 1)
    expected = [
        (up / down) ** k * x * a(top - k) / b(top)
        - mu * ((-1) ** (top + k) * b(k - 1) / b(top) + 1)
        for k in range(1, top + 1)
    ]
    assert web.max_occupancy(top) == pytest.approx(expected, abs=1e-7)
    for found, size in [
        (web.min_resource(top), 1),
        (web.recurrent_resource(top), (web.mortality + unit) / up / unit),
    ]:
        assert found / unit == pytest.approx(
            (down / up) ** top * ((size + mu) * b(top) + mu * b(top - 1)) - mu * (down + 1)
        )


def test_the_first_order_error_falls_as_the_square():
    def error(scale):
        web, occupancy = FoodWeb(1505 * scale), scale * np.array([127, 58, 7, 7])
        return np.abs(web.first_order_equilibrium(occupancy) / web.equilibrium(occupancy) - 1).max()

    assert error(50) / error(100) == pytest.approx(4, rel=0.02)


@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_the_reduced_invasion_follows_the_ode_of_every_species(level):
    web, occupancy, times = FoodWeb(400), (30, 6, 5), np.linspace(0, 0.5, 6)
    invaded = np.add(np.bincount([level], minlength=5)[1:], [*occupancy, 0])
    start, position = (
        np.repeat(web.equilibrium(occupancy), [1, *occupancy]),
        1 + sum(occupancy[:level]),
    )
    start, community = (
        np.insert(start, position, 1),
        web.trophic_web(invaded[invaded > 0]).community(),
    )
    full = ode.integrate(community, start, until=0.5, times=times).density
    reduced = invade(web, occupancy, level).trajectory(times, phase=0)
    assert reduced[:, 0] == pytest.approx(full[:, 0], rel=1e-6)
    assert reduced[:, -1 if level < 4 else 4] == pytest.approx(full[:, position], rel=1e-6)
    assert web.invader_growth(occupancy, level) == pytest.approx(community.drift(start)[position])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"overlap": 1}, "below 1"),
        ({"gain": 5}, "below damage"),
        ({"resource": 0}, "above 0"),
        ({"threshold": 0}, "above 0"),
    ],
)
def test_parameters_outside_the_model(changes, cause):
    with pytest.raises(InputError, match=cause):
        replace(FoodWeb(100), **changes)


@pytest.mark.parametrize(
    ("feeding", "cause"), [([[[1, 1]]], "column"), ([[[2]]], "0 and 1"), ([[[0]]], "no prey")]
)
def test_bad_feeding_matrices(feeding, cause):
    with pytest.raises(InputError, match=cause):
        TrophicWeb(feeding, resource=10)

from itertools import permutations, product

import numpy as np
import pytest
from scipy import optimize, special

from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.critical_points import formula_points
from gause.models.competition.surface import Surface
from gause.models.competition.symmetric import Competitors


def test_it_finds_the_points_of_a_cubic_with_their_kinds():
    x, y = np.indices((12, 9), dtype=float)
    values = (x**3 / 3 - 4.7 * x**2 + 2.1 * 7.3 * x) - (y - 3.4) ** 2
    found = Surface(values).critical_points([11, 8])
    assert [each.kind for each in found] == ["maximum", "saddle"]
    assert np.allclose([each.position for each in found], [(2.1, 3.4), (7.3, 3.4)])


def test_a_slope_has_no_points():
    assert Surface(np.indices((6, 6)).sum(axis=0) + 1.0).critical_points([5, 5]) == []


def test_independent_unequal_species_have_the_points_of_their_closed_forms():
    birth, death, cusp, capacities = 50, 35, 0.02, (25, 32)

    def log_law(n, capacity):
        scale = capacity / (birth - death)
        gammas = special.gammaln([n + cusp, n + 1, n + 1 + death * scale])
        return n * np.log(birth * scale) + gammas[0] - gammas[1] - gammas[2]

    def extremes(capacity):
        def slope(n):
            return log_law(n + 1e-4, capacity) - log_law(n - 1e-4, capacity)

        return [optimize.brentq(slope, end, capacity / 2) for end in (0.5, capacity)]

    joint = np.outer(*(np.exp(log_law(np.arange(2 * each), each)) for each in capacities))
    found = Surface(joint, cusp=cusp).critical_points(capacities)
    expected = list(product(*map(extremes, capacities)))
    assert np.allclose([each.position for each in found], expected, atol=1e-3)
    assert [each.kind for each in found] == ["minimum", "saddle", "saddle", "maximum"]


def test_identical_species_have_the_six_saddles_of_the_formulas():
    model = Competitors(3, 50, 35, 1, 25, 0.15)
    joint = stationary_distribution(model.community(), max_count=40).joint()
    found = Surface(joint, cusp=0.02).critical_points([25] * 3)
    saddles = [each.position.round(3).tolist() for each in found if each.kind == "saddle"]
    formulas = formula_points(model)
    expected = {point for name in ("saddle", "ridge") for point in permutations(formulas[name])}
    assert np.array(sorted(saddles)) == pytest.approx(np.array(sorted(expected)), abs=1)

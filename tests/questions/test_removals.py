"""Removals, net effects, resilience and reactivity, against closed forms and SciPy."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import gause

KEYSTONE = {
    "model": "glv",
    "matrix": [[-1, -0.6, -1], [-1.1, -1, -0.1], [0.8, 0.05, -0.1]],
    "growth": [1, 1, -0.2],
    "species": ["strong", "weak", "<predator>"],
}
CHAIN = np.array([[-1, -1, 0], [0.5, 0, -1], [0, 0.5, 0]])


def integrated(matrix, growth, start):
    alive = start > 0
    block, end = matrix[np.ix_(alive, alive)], np.zeros(len(start))
    path = solve_ivp(
        lambda _, logs: growth[alive] + block @ np.exp(logs),
        (0, 1e5),
        np.log(start[alive]),
        "LSODA",
        rtol=1e-10,
        atol=1e-10,
    )
    end[alive] = np.exp(path.y[:, -1])
    return np.where(end > 1e-12, end, 0)


def random_web(seed, size=8):
    rng = np.random.default_rng(seed)
    eats = np.triu(rng.random((size, size)) * (rng.random((size, size)) < 0.5), 1)
    growth = np.where(np.arange(size) < 3, 1.0, -0.05 * rng.random(size))
    return 0.6 * eats.T - eats - 0.3 * np.eye(size), growth


def test_a_food_chain_loses_all_above_and_frees_the_level_below():
    result = gause.removals(CHAIN, growth=[1, -0.1, -0.1], species=["plant", "grazer", "hunter"])
    assert result.density.tolist() == pytest.approx([0.8, 0.2, 0.3])
    assert result.after == pytest.approx(np.array([[0, 0, 0], [1, 0, 0], [0.2, 0.8, 0]]))
    assert result.lost.tolist() == [[0, 1, 1], [0, 0, 1], [0, 0, 0]]
    assert result.keystones == ["plant", "grazer"] and result["rank"].tolist() == [1, 2, 3]
    assert result.gainers.tolist() == ["none", "plant", "grazer"]
    assert result.net_effects == pytest.approx(-np.linalg.inv(CHAIN))


def test_a_keystone_predator_on_the_command_line(gause, scenario, tmp_path):
    path, report = scenario(**KEYSTONE), tmp_path / "removals.html"
    found = gause("removals", path, "--json", "--report", report).json
    assert found["secondary"] == [1, 0, 1]
    assert found["after"] == pytest.approx(np.array([[0, 1, 0], [1 / 3, 0, 2 / 3], [1, 0, 0]]))
    assert found["net_effects"][1][2] == pytest.approx(1.3587, abs=1e-4)
    page = report.read_text()
    assert "Who depends on whom" in page and "&lt;predator&gt;" in page and "<predator>" not in page
    end = gause("equilibrium", path, "--json").json
    assert (end["resilience"], end["reactivity"]) == pytest.approx((0.063632, 0.042739), abs=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_random_webs_against_scipy(seed):
    matrix, growth = random_web(seed)
    result, before = gause.removals(matrix, growth=growth), integrated(matrix, growth, np.ones(8))
    after = np.array([integrated(matrix, growth, before * kept) for kept in 1 - np.eye(8)])
    assert result.after == pytest.approx(after, abs=1e-6)
    assert np.array_equal(result.lost, (before > 0) & (after == 0) & ~np.eye(8, dtype=bool))
    pressed = integrated(matrix, growth + 1e-5 * np.eye(8)[0], before)
    assert result.net_effects[:, 0] == pytest.approx((pressed - before) / 1e-5, abs=1e-3)


def test_a_removed_species_stops_immigrating_and_net_effects_allow_for_the_others():
    keys = {"growth": [1, -0.1], "immigration": [0.1, 0.05]}
    result, step = gause.removals(CHAIN[:2, :2], **keys), 1e-6
    assert result.after[0].tolist() == pytest.approx([0, 0.5])
    pressed = gause.equilibrium(CHAIN[:2, :2], **keys | {"growth": [1 + step, -0.1]}).density
    assert result.net_effects[:, 0] == pytest.approx((pressed - result.density) / step, abs=1e-4)


def test_draws_give_the_share_that_loses_each():
    """The second species needs the first in three draws of four."""
    growth = np.array([[1, -0.2], [1, -0.1], [1, -0.3], [1, 0.2]])
    result = gause.removals([[-1, 0], [0.5, -1]], growth=growth)
    assert result.lost.tolist() == [[0, 0.75], [0, 0]] and result.secondary.tolist() == [0.75, 0]
    assert result["lost_low"][0, 1] < 0.75 < result["lost_high"][0, 1]


def test_a_cycle_has_no_net_effects_and_says_why():
    cycle = {"matrix": [[0, -1], [1, 0]], "growth": [1, -1], "initial": [2, 1]}
    for question, key in [(gause.removals, "net_effects"), (gause.equilibrium, "resilience")]:
        result = question(gause.Scenario(model="glv", **cycle))
        assert result.to_dict()[key] is None and "no fixed point" in " ".join(result.notes)


def test_a_removal_that_lets_another_diverge_is_not_known():
    result = gause.removals([[0, -1], [1, -0.5]], growth=[1, -1])
    assert result.lost[0, 1] == 1 and np.isnan(result.after[1]).all()
    assert "diverged" in result.warnings[-1]

"""No verdict depends on the unit of time or of any species' density."""

import numpy as np
import pytest

from gause.core.community import Community
from gause.core.stability import is_stable
from gause.engines.equilibria import all_equilibria, settle
from gause.engines.invasion import markov_chain as chain
from gause.engines.invasion.habitat import Habitat
from gause.engines.invasion.permanence import analyse

KINDS = {
    "competitors": lambda rng, n: (-rng.uniform(0, 1.6, (n, n)), rng.uniform(0.5, 1.5, n)),
    "mixed": lambda rng, n: (rng.normal(0, 0.9, (n, n)), rng.normal(0.5, 1, n)),
    "mutualists": lambda rng, n: (rng.uniform(-0.3, 1, (n, n)), rng.uniform(-0.5, 1, n)),
    "chain": lambda rng, n: (
        np.diag(rng.uniform(0.5, 3, n - 1), -1) - np.diag(rng.uniform(0.5, 3, n - 1), 1),
        np.r_[2, -rng.uniform(0.1, 0.6, n - 1)],
    ),
}


def verdicts(matrix, growth, start):
    community = Community.from_glv(matrix, growth)
    end, pool, habitat = settle(community, start), analyse(community), Habitat(community)
    return {
        "end": (end.outcome, end.stable, end.kept.tolist()),
        "equilibria": [(c.present, c.feasible, c.stable) for c in all_equilibria(community)],
        "pool": (pool.found.masks.tolist(), pool.stable, pool.permanent, pool.obstacles),
        "assembly": len(chain.explore(habitat, habitat.settled(0 * start), 100).states),
    }


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", KINDS)
def test_rescaling_changes_no_verdict(kind, seed):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(2, 5))
    matrix, growth = KINDS[kind](rng, size)
    np.fill_diagonal(matrix, -rng.uniform(0.5, 1.5, size))
    if kind == "chain" and seed % 2:
        matrix[np.arange(1, size), np.arange(1, size)] = 0
    start = rng.uniform(0.1, 1, size)
    expected = verdicts(matrix, growth, start)
    for factor in (1e-12, 1e12):
        units = np.where(np.arange(size) == rng.integers(size), factor, 1)
        assert verdicts(matrix * factor, growth * factor, start) == expected
        assert verdicts(matrix / units, growth, start * units) == expected


@pytest.mark.parametrize("pace", [1e-6, 1e-10, 1e-12])
@pytest.mark.parametrize(("overlap", "stable"), [(0.4, True), (1.0, False), (1.5, False)])
def test_a_slow_competitor_is_judged_by_its_own_rates(pace, overlap, stable):
    rates = np.array([2, pace])
    community = Community.from_glv(-rates[:, None] * [[1, overlap], [overlap, 1]], rates)
    assert is_stable(community, np.full(2, 1 / (1 + overlap))) == stable
    if stable:
        end = settle(community, [0.1, 0.2])
        assert end.stable
        np.testing.assert_allclose(end.density, 1 / 1.4)


@pytest.mark.parametrize("limitation", [1e-9, 1e-13, 1e-20])
def test_weak_self_limitation_is_not_taken_for_none(limitation):
    pool = analyse(Community.from_glv([[-limitation, -0.7], [-0.3, -limitation]], [1, 2]))
    assert (pool.found.count, pool.permanent, pool.stable.count(True)) == (4, False, 2)

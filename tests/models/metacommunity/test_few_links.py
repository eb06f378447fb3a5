"""Landscapes in which each patch has few links, and keeps a clock of its own."""

import numpy as np
import pytest
from scipy import sparse

import gause
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines.stops import Stop
from gause.models.metacommunity import jumps, landscape
from gause.models.metacommunity.model import Metacommunity
from tests.support.dispersal_reference import final_biomass
from tests.support.sampling import distributions_agree
from tests.support.tables import upload

RATES = {"growth": 1, "capacity": 1, "dispersal": [1, 3], "interaction": [[0, -0.75], [-1.25, 0]]}
PLACES = landscape.random_positions(12, stream(0))
LINKS = landscape.neighbour_connectivity(landscape.neighbour_distances(PLACES, 2), refuges=[0])
START = stream(1).random((12, 2)) * (stream(2).random((12, 2)) < 0.6)


class Local(Metacommunity):
    has_few_links = True


def test_the_error_is_as_small_as_when_all_patches_step_together():
    model = Local(LINKS, **RATES)
    ours = jumps.run(model, START, until=8, rng=stream(1)).biomass[-1]
    theirs = final_biomass(model, START, 8, stream(1), 1e-13, "DOP853")
    assert ours == pytest.approx(theirs, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("rates", "options", "stop"),
    [
        ({"growth": stream(3).random((12, 2)), "capacity": 1 + START}, {}, Stop.FINISHED),
        ({"allee": 0.2}, {}, Stop.FINISHED),
        ({"growth": [1, -40], "capacity": [1, np.inf]}, {}, Stop.FINISHED),  # below any float
        ({"dispersal": 0, "species": 2}, {}, Stop.FINISHED),
        ({}, {"until": 3000}, Stop.FINISHED),  # many batches of jumps, and many calls
        ({}, {"max_jumps": 150}, Stop.BUDGET),
        ({"interaction": 2, "dispersal": [0.1, 0.1]}, {}, Stop.DIVERGED),
    ],
)
def test_the_run_is_the_same_with_one_clock(rates, options, stop):
    options = {"until": 30, "times": np.linspace(0, 30, 16), "extinct_below": 0.1} | options
    local, together = (
        jumps.run(kind(LINKS, **RATES | rates), START, rng=stream(1), **options)
        for kind in (Local, Metacommunity)
    )
    assert local.stop is together.stop is stop
    assert local.time == pytest.approx(together.time, rel=1e-5)
    assert local.jumps == together.jumps
    assert local.log_biomass == pytest.approx(together.log_biomass, abs=1e-4, rel=1e-6)
    assert local.extinction_times == pytest.approx(together.extinction_times, rel=1e-3)


def test_noise_has_the_same_law():
    def ends(kind, seeds):
        model = kind(LINKS, noise=[0.3, 0.8], **RATES)
        return [jumps.run(model, 0.5, until=2, rng=stream(k)).log_biomass.ravel() for k in seeds]

    assert distributions_agree(ends(Local, range(500)), ends(Metacommunity, range(500, 1000)))


@pytest.mark.parametrize("geographic", [False, True])
def test_with_all_as_neighbours_the_links_are_the_usual_ones(geographic):
    keys = {"patches": np.vstack([PLACES, PLACES[:1]]), "geographic": geographic, "refuges": [3]}
    usual, near = (
        gause.Scenario(model="metacommunity", **keys, **RATES, **more).build()[0].model
        for more in ({}, {"neighbours": 12})
    )
    assert near.connectivity == pytest.approx(usual.connectivity)


def test_ties_are_all_neighbours():
    grid = np.argwhere(np.ones((3, 3)))
    links = landscape.neighbour_connectivity(landscape.neighbour_distances(grid, 1), emigration=1)
    assert links.toarray()[:, 4].tolist() == [0, 0.25, 0, 0.25, -1, 0.25, 0, 0.25, 0]


def test_a_ring_of_more_patches_than_a_matrix_could_hold():
    """Without growth it only moves, so the biomass is conserved."""
    count, still = 6000, {"model": "metacommunity", "growth": 0, "capacity": 1, "dispersal": 1}
    lines = "".join(f"p{i},p{(i + d) % count},0.5\n" for i in range(count) for d in (1, -1))
    listed = {"connectivity": upload("from,to,share\n" + lines), "missing": "zero"}
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    ring = {"patches": np.column_stack([np.sin(angles), np.cos(angles)])}
    first, second = (
        gause.simulate(gause.Scenario(**still, **keys, emigration=0.1), until=1, seed=1)
        for keys in (listed, ring | {"neighbours": 2})
    )
    assert first.headline == "At t = 1, 6,000 of 6,000 populations remain."
    for result in (first, second):
        assert result.mean.mean() == pytest.approx(0.5) and result.mean.std() > 0.01
    with pytest.raises(InputError, match="neighbours = 8"):
        gause.Scenario(**still, **ring).build()
    with pytest.raises(InputError, match="mean field"):
        gause.simulate(gause.Scenario(**still, **ring, neighbours=2), method="ode")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"patches": PLACES, "neighbours": 12}, "neighbours must be at most 11"),
        ({"patches": PLACES, "neighbours": 2, "normalise": "destination"}, "needs normalise"),
        ({"patches": landscape.distances(PLACES), "neighbours": 2}, "about coordinates"),
        ({"connectivity": LINKS.toarray(), "neighbours": 2}, "cannot go with connectivity"),
    ],
)
def test_neighbours_that_cannot_be(keys, message):
    with pytest.raises(InputError, match=message):
        gause.Scenario(model="metacommunity", **RATES, **keys).build()


def test_too_few_neighbours_are_warned_of():
    keys = {"patches": [[0, 0], [0, 1], [5, 0], [5, 1]], "neighbours": 1}
    (warning,) = gause.Scenario(model="metacommunity", **RATES, **keys).build()[1].warnings
    assert "falls into 2 parts" in warning


@pytest.mark.parametrize(
    ("rows", "message"),
    [([[-0.1, -0.2], [0.1, 0]], "negative entry -0.2"), ([[-0.1, 0], [0.3, 0]], "create biomass")],
)
def test_sparse_links_are_checked_like_dense_ones(rows, message):
    with pytest.raises(InputError, match=message):
        Metacommunity(sparse.csr_array(rows), **RATES)

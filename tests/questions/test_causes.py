"""What an answer blames, and what it says of the ODE's troughs."""

import numpy as np
import pytest

import gause

LOGISTIC = {"growth": 1, "initial": 1, "volume": 500}
DOSE = [{"time": 1, "until": 9, "growth": -3}]


def comebacks(result):
    return [text for text in result.warnings if "below one individual" in text]


def test_a_species_that_rounding_leaves_out_is_not_blamed_on_chance():
    """The grazer holds the weed down. At 0.2 individuals it is never there."""
    matrix = [[-1, -1.4, 0], [-0.5, -1, -1], [0, 1, -0.2]]
    keys = {"growth": [1, 1, -0.1], "initial": [0.2, 0.4, 2e-4], "volume": 1000}
    assert gause.equilibrium(matrix, **keys)["density"].iloc[0] > 0
    found = gause.risk(matrix, until=80, replicates=20, seed=1, **keys)
    assert found["extinct"].iloc[0] == 1
    assert found["density"].tolist() == pytest.approx([0, 1, 0])
    assert "chance alone" not in found.headline


def test_a_dose_that_leaves_none_is_not_blamed_on_chance():
    found = gause.risk([[-1]], until=40, replicates=20, seed=1, events=DOSE, **LOGISTIC)
    assert found["extinct"].item() == 1
    assert not found["lost_to_noise"].any()
    assert "which the deterministic model itself takes below one individual" in found.headline


def test_nor_is_it_over_draws():
    keys = {"events": DOSE, "growth_se": 0.01, "draws": 5, **LOGISTIC}
    found = gause.risk([[-1]], until=40, replicates=10, seed=1, **keys)
    assert (found["from_draws"].item(), found["from_chance"].item()) == (1, 0)
    assert comebacks(found)


@pytest.mark.parametrize(
    "ask", [gause.equilibrium, lambda *a, **k: gause.simulate(*a, until=60, method="ode", **k)]
)
def test_a_return_from_nothing_is_told(ask):
    # Under the dose x = 2 / (3 exp(2t) − 1), which for t = 8 is 4e-5 individuals.
    assert "down to 4e-05 at volume 500" in comebacks(ask([[-1]], events=DOSE, **LOGISTIC))[0]
    assert not comebacks(ask([[-1]], **LOGISTIC | {"initial": 1e-6}))


def test_the_first_back_from_far_below_any_float_wins():
    events = [{"time": 0, "until": 100, "growth": [-12, -9]}]
    found = gause.equilibrium([[-1, -3], [-3, -1]], growth=[1.2, 1], initial=0.2, events=events)
    assert found["density"].tolist() == pytest.approx([0, 1])


@pytest.mark.parametrize("method", ["ode", "exact", "leap"])
def test_a_sample_at_an_event_shows_the_state_after_it(method):
    assert np.linspace(0, 3, 11)[3] < 0.9
    keys = {"events": [{"time": 0.9, "set": 0.1}], "trajectories": True, **LOGISTIC}
    found = gause.simulate([[-1]], until=3, samples=11, method=method, seed=1, **keys)
    assert found.detail.set_index("time").individuals[0.9] == pytest.approx(50)


def test_a_median_does_not_depend_on_the_horizon():
    medians = [
        gause.risk([[0]], growth=-1, initial=20, volume=1, until=until, seed=1)["median_time"].iloc[
            0
        ]
        for until in (100, 1e12, 1e30)
    ]
    # Half of the runs have lost all 20 by then. Of 200, the median has an error of 0.10.
    assert medians == pytest.approx([-np.log(1 - 0.5 ** (1 / 20))] * 3, abs=0.4)


def test_a_sweep_names_no_change_that_is_only_sampling_error():
    keys = {"growth": 1, "volume": 4, "until": 10, "seed": 1}
    found = gause.sweep(gause.risk, [[-1]], "initial", [0.75, 2], **keys)
    assert "by more than its sampling error" in found.headline

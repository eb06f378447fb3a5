"""`risk` for metacommunities."""

import numpy as np
import pytest

import gause as api
from gause.charts.maps import Landscape, positions
from tests.support.sampling import limit

# Each patch loses all its biomass at its first jump, and nothing arrives.
LEAKING = {"model": "metacommunity", "growth": 1, "capacity": 1, "dispersal": [0.5, 0.1]}
LEAKING |= {"species": ["fast", "slow"], "connectivity": (-np.eye(3)).tolist()}


def test_local_and_regional_losses_have_their_closed_form(gause, scenario):
    done = gause(
        "risk", scenario(**LEAKING), "--until", 3, "--replicates", 600, "--seed", 1, "--json"
    )
    answer, local = done.json, 1 - np.exp(-3 * np.array([0.5, 0.1]))
    for found, expected in [
        (answer["extinct"], np.tile(local, (3, 1))),
        (answer["regional_extinct"], local**3),
        (1 - answer["survival"][0][50], (1 - np.exp(-0.75)) ** 3),
    ]:
        error = np.sqrt(expected * (1 - expected) / 600)
        assert np.all(np.abs(np.array(found) - expected) <= limit(9) * error)
    # The median of an exponential time has the standard error 1 / (rate √runs).
    assert answer["median_time"][0][0] == pytest.approx(
        np.log(2) / 0.5, abs=limit(1) * 2 / 600**0.5
    )
    assert np.shape(answer["extinct_interval"]) == (3, 2, 2) and answer["species"] == [
        "fast",
        "slow",
    ]
    assert "whole region is that of fast" in answer["headline"]


def test_the_report_has_a_map(tmp_path):
    ponds = api.Scenario.load(api.example("metacommunity", tmp_path))
    for subject, axis in [(ponds, ">x<"), (api.Scenario(**LEAKING), "patches on a ring")]:
        result = api.risk(subject, until=2, replicates=4, seed=1)
        result.report(tmp_path / "map.html")
        page = (tmp_path / "map.html").read_text()
        assert "absent from the patch" in page and axis in page
        assert all(f">{name}</text>" in page for name in result["patch"])


def test_a_sweep_keeps_the_region():
    swept = api.sweep(api.risk, api.Scenario(**LEAKING), "until", [1e-9, 300], replicates=5, seed=1)
    assert swept["region"].regional_extinct.tolist() == [0, 0, 1, 1]


def test_a_map_is_not_torn_at_the_date_line():
    islands = Landscape(np.eye(3), np.array([[-17.7, 178.1], [-21.2, -175.2], [-16, 168]]), True)
    assert positions(islands)[:, 0] == pytest.approx([178.1, 184.8, 168])


def test_biomass_cannot_leap():
    with pytest.raises(api.InputError, match="cannot leap"):
        api.risk(api.Scenario(**LEAKING), until=1, method="leap")

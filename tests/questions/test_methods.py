"""Which engine runs when, and what the user is told."""

import pytest

import gause as api
from gause import GauseWarning, InputError
from gause.simulation import workload
from tests.support.sampling import means_agree

LOGISTIC = {"model": "glv", "matrix": [[-1]], "growth": 1, "initial": 1}


def test_exact_is_the_default_and_leaping_says_what_it_is(gause, scenario):
    path = scenario(**LOGISTIC)
    exact = gause("risk", path, "--until", 1, "--replicates", 2, "--json")
    assert exact.json["method"] == "exact" and "approximate" not in exact.err
    leaps = gause("risk", path, "--until", 1, "--replicates", 2, "--method", "leap")
    assert "method: leap; tolerance:" in leaps.out and "Leaping is approximate" in leaps.out


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"volume": 1e15}, "is given more than the 2e"),
        ({"volume": 1e11, "initial": 1e-9}, "grows past the 2e"),
        ({"initial": 0, "volume": 1e11, "events": [{"time": 1, "add": 1}]}, "is given more than"),
        ({"volume": 1e9, "replicates": 10**5, "growth": 1.5}, "would take about"),
    ],
)
def test_past_the_exact_limits_it_leaps_and_says_so(keys, cause):
    options = {"until": 60, "replicates": 20, "seed": 1} | keys
    with pytest.raises(InputError, match=f"{cause}.*--method leap"):
        api.simulate(api.Scenario(**LOGISTIC), method="exact", **options)
    if options["replicates"] == 20:
        result = api.simulate(api.Scenario(**LOGISTIC), trajectories=True, samples=2, **options)
        assert result["method"] == "leap" and cause in result.warnings[0]
        assert means_agree(result.detail.query("time > 0")[["individuals"]], keys["volume"])


def test_a_long_wait_suggests_leaping(monkeypatch):
    monkeypatch.setattr(workload, "WARN_SECONDS", 1e-3)
    with pytest.warns(GauseWarning, match="--method leap is approximate, but about"):
        api.risk(api.Scenario(**LOGISTIC, volume=1e6), until=1, replicates=2)


def test_a_fast_species_at_rest_is_not_foreseen_to_slow_the_leaps():
    stiff = {"matrix": [[-1e6, -1e5], [-0.1, -1]], "growth": [1e6, 1], "volume": 1e9}
    setup, _ = api.Scenario(**LOGISTIC | stiff).build()
    assert workload.foresee(setup, 100, 1e18, tolerance=0.005).leaps < 1e7  # of some 10⁸ without


def test_a_sweep_changes_method_on_its_way():
    swept = api.sweep(
        api.risk, api.Scenario(**LOGISTIC), "volume", [30, 1e12], until=2, replicates=4
    )
    assert swept["by point"].method.tolist() == ["exact", "leap"]
    assert any("approximate" in note for note in swept.notes)


def test_leaps_are_the_same_on_any_number_of_workers():
    options = {"until": 5, "replicates": 20, "seed": 3, "volume": 1e12}
    one, two = (api.simulate(api.Scenario(**LOGISTIC), workers=n, **options) for n in (1, 2))
    assert one.to_dict() == two.to_dict()


@pytest.mark.parametrize(
    ("verb", "options", "cause"),
    [
        (api.risk, {"method": "ode"}, "exact or leap"),
        (api.risk, {"method": "tau"}, "not 'tau'"),
        (api.risk, {"method": "exact", "tolerance": 0.01}, "cannot go with method exact"),
        (api.risk, {"method": "leap", "tolerance": 0}, "tolerance must be above 0"),
        (api.risk, {"volume": 1e19}, "leaping can follow"),
        (api.simulate, {"method": "ode", "stop_at_loss": True}, "whole individuals"),
    ],
)
def test_what_no_engine_can_do_is_refused(verb, options, cause):
    with pytest.raises(InputError, match=cause):
        verb(api.Scenario(**LOGISTIC), until=1, **options)

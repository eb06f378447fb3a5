"""A community in patches, between which whole individuals move."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg
from scipy.integrate import solve_ivp

import gause as api
from gause import InputError
from tests.support import forced_reference as reference
from tests.support.sampling import distributions_agree, limit, means_agree, within_error
from tests.support.scenarios import logistic, pair, paths

RANDOM = pytest.mark.parametrize("method", ["exact", "leap"])
SITES = "pond,x,y,area,r\nmere,0,0,50,1\ntarn,1,0,20,0.5\nditch,0,2,10,-0.2\n"


def test_the_reference_gives_the_known_chances():
    law = reference.two_patches(1, (6, 6), [(0.1, 0.1)] * 2, 100, 26)
    assert (law[0, 0], law[0].sum()) == pytest.approx((0.0943, 0.1252), abs=1e-4)


@RANDOM
@pytest.mark.parametrize(
    ("keys", "rates"),
    [
        ({"patches": 2, "migration": 0}, [(0, 0)] * 2),
        ({"patches": 2, "migration": 0.1}, [(0.1, 0.1)] * 2),
        ({"patches": 2, "migration": 1}, [(1, 1)] * 2),
        ({"connectivity": [[0, 0.2], [1, 0.5]], "migration": 0.8}, [(0.8, 0.8), (0.4, 0.16)]),
    ],
)
def test_two_patches_have_the_law_of_their_master_equation(method, keys, rates):
    law, runs = reference.two_patches(1, (3, 4), rates, 10, 20), 1500
    options = {"until": 10, "replicates": runs, "seed": 1, "no_attribution": True}
    found = api.risk(logistic(1, [3, 4], **keys), method=method, **options)
    shares = [*found.extinct, *found.regional_extinct]
    assert all(map(within_error, shares, [law[0].sum(), law[:, 0].sum(), law[0, 0]], [runs] * 3))
    assert np.shape(found.to_dict()["extinct"]) == (2, 1)


def test_without_migration_the_patches_are_independent_habitats():
    web = {"matrix": np.random.default_rng(1).normal(-0.1, 0.2, (11, 11)) - np.eye(11), "growth": 1}
    scenario, options = api.Scenario(model="glv", initial=0.5, **web), {"until": 2, "samples": 2}
    split = scenario.replace(patches=2, migration=0, volume=[10, 30], immigration=0.05)
    both = paths(split, replicates=1500, **options)[:, -1].reshape(1500, 2, 11)
    for patch, volume in enumerate([10, 30]):
        alone = paths(scenario.replace(volume=volume, immigration=0.05), replicates=4000, **options)
        assert distributions_agree(both[:, patch], alone[:, -1])
    centred = both - both.mean(axis=0)
    assert means_agree(centred[:, 0] * centred[:, 1], 0)


@RANDOM
def test_fast_migration_makes_one_habitat(method):
    """An individual's competition with itself, which is not diluted, is a growth rate."""
    options = {"until": 2, "samples": 2, "replicates": 600, "method": method}
    mixed = paths(logistic(1, 20, patches=3, migration=100), **options)[:, -1].sum(axis=1)
    own = 1 / 20 - 1 / 60
    whole = api.Community(1, birth=1, death=own, harm=1 / 60)
    assert distributions_agree(mixed[:, None], paths(whole, initial=60, **options)[:, -1])


@given(
    st.integers(2, 6), st.integers(0, 99), st.sampled_from(["exact", "leap", "ode"]), st.booleans()
)
def test_moving_conserves_individuals(count, seed, method, alike):
    rng = np.random.default_rng(seed)
    start, shares = rng.integers(0, 40, (count, 2)), rng.dirichlet(np.ones(count), count).T
    land = {"patches": count} if alike else {"connectivity": shares}
    still = pair(
        matrix=np.zeros((2, 2)), growth=0, volume=1, initial=start, migration=[3, 0], **land
    )
    states = paths(still, method=method, until=2, samples=5).reshape(5, count, 2)
    assert states.sum(axis=1) == pytest.approx(np.tile(start.sum(axis=0), (5, 1)))
    assert states.min() >= 0 and np.all(states[:, :, 1] == start[:, 1])


@pytest.mark.parametrize(("method", "count"), [("exact", 50), ("leap", 50), ("leap", 10**15)])
def test_migrants_spread_by_the_multinomial_law(method, count):
    links = np.array([[-1, 0, 0.2], [0.7, -0.5, 0], [0.2, 0.5, -0.2]])
    start, chances = [[count], [0], [0]], linalg.expm(3 * links)[:, 0]
    keys = {"connectivity": links, "migration": 2, "growth": 0, "volume": 1, "initial": start}
    ends = paths([[0]], method=method, until=1.5, samples=2, replicates=600, **keys)[:, -1]
    scores = (ends - count * chances) / np.sqrt(count * chances * (1 - chances))
    assert means_agree(scores, 0) and means_agree(scores**2, 1)


@pytest.mark.parametrize(("method", "error"), [("ode", 1e-7), ("leap", 2e-3)])
def test_large_patches_follow_scipy(method, error):
    volumes, growth = 1e12 * np.array([[1], [0.3], [2]]), np.array([[1, 0.8], [0.2, 1], [-0.5, 0]])
    shares, start = (
        np.array([[0, 0.5, 0], [1, 0, 0.8], [0, 0.5, 0]]),
        np.array([[0.5, 0], [0, 0], [0, 0.3]]),
    )
    keys = {"volume": volumes[:, 0], "growth": growth, "initial": start, "migration": [0.5, 2]}
    cull = {"time": 2, "multiply": 0.1, "patches": [2]}
    scenario = pair(connectivity=shares, immigration=[0, 0.01], events=[cull], **keys)

    def slope(_, flat):
        x = flat.reshape(3, 2)
        moved = (shares - np.eye(3)) @ (volumes * x) / volumes * [0.5, 2]
        return (x * (growth + x @ [[-1, -0.4], [-0.5, -1]]) + moved + [0, 0.01]).ravel()

    state = start.ravel()
    for factor in (1, 0.1):
        state = state * np.repeat([1, factor, 1], 2)
        state = solve_ivp(slope, (0, 2), state, "DOP853", rtol=1e-11, atol=1e-13).y[:, -1]
    found = api.simulate(scenario, until=4, method=method, samples=2, seed=1).mean
    assert found.to_numpy() / np.repeat(volumes, 2) == pytest.approx(state, rel=error)


def test_what_migration_and_the_division_add():
    laws = [reference.two_patches(1, (3, 3), [(m, m)] * 2, 10, 20)[0, 0] for m in (0.5, 0)]
    whole = linalg.expm(10 * reference.generator(1, 1 / 6, 40))[6, 0]
    found = api.risk(logistic(1, 3, patches=2, migration=0.5), until=10, replicates=1500, seed=1)
    error = limit(2) * np.sqrt(0.5 / 1500)
    assert found.added_by_migration.iloc[0] == pytest.approx(laws[0] - laws[1], abs=error)
    assert found.added_by_patches.iloc[0] == pytest.approx(laws[0] - whole, abs=error)
    assert "the division into patches: the risk of species 1 is" in found.headline


@RANDOM
def test_a_lifetime_is_that_of_the_region(method):
    rates = reference.two_patch_generator(1, (2, 2), [(0.3, 0.3)] * 2, 16)
    mean = np.linalg.solve(-rates[1:, 1:], np.ones(len(rates) - 1))[2 * 17 + 2 - 1]
    scenario, method = (
        logistic(1, 2, patches=2, migration=0.3),
        method.replace("exact", "simulated"),
    )
    found = api.lifetime(scenario, method=method, replicates=400, seed=1)
    assert found.mean_time == pytest.approx(mean, rel=limit(1) / np.sqrt(400))


@pytest.mark.parametrize("method", ["exact", "leap", "ode"])
def test_all_forces_combine_with_draws_on_any_number_of_workers(method, tmp_path):
    scenario = api.Scenario.load(api.example("ponds", tmp_path), matrix_se=0.02, draws=4)
    options = {"method": method, "until": 10, "replicates": 8, "seed": 1}
    one, two = (api.simulate(scenario, workers=count, **options) for count in (1, 2))
    assert one.table.equals(two.table) and one["draws"] == 4 and one.sd["mere"].all()


def test_the_report_of_the_example_shows_maps_forces_and_minima(gause, tmp_path):
    path, page = api.example("ponds", tmp_path), tmp_path / "risk.html"
    options = ["--until", 30, "--replicates", 40, "--threshold", 10, "--seed", 1]
    found = gause("risk", path, *options, "--json", "--report", page).json
    assert found["patch"] == ["mere", "tarn", "ditch", "puddle"] and "added_by_patches" not in found
    assert np.all(np.sum(found["expected_minimum"], axis=0) <= found["regional_expected_minimum"])
    assert np.all(np.array(found["below_threshold"]) >= found["extinct"])
    for words in ("Local risk of Daphnia", "Risk added by migration", "Ever below the threshold"):
        assert words in page.read_text()
    sweep = ["--sweep", "patches=1:3:3", "--set", "migration=0.1", "--report", page]
    assert gause("risk", api.example("glv", tmp_path), *options, *sweep).code == 0


def test_one_species_takes_a_plain_list_by_patch_and_weights_are_no_shares():
    star = [[0, 1, 1], [1, 0, 0], [1, 0, 0]]
    keys = {"connectivity": star, "method": "ode", "volume": 10, "initial": 1}
    assert api.simulate(
        [[-1]], growth=[1, 2, 3], migration=0, **keys
    ).mean.tolist() == pytest.approx([10, 20, 30])
    assert api.simulate([[0]], growth=0, migration=1, **keys).mean.tolist() == pytest.approx(
        [15, 7.5, 7.5]
    )


def test_the_headline_passes_over_a_species_that_never_was_there():
    found = api.risk(pair(patches=2, migration=1, initial=[1, 0], volume=2), replicates=20, seed=1)
    assert "whole region is that of moss" in found.headline


def test_volume_growth_and_the_start_come_from_the_patches_file(tmp_path):
    (tmp_path / "sites.csv").write_text(SITES)
    keys = {"volume": "area", "growth": "r", "initial": {"tarn": 0, "default": 0.2}, "migration": 0}
    scenario = api.Scenario(
        tmp_path / "a.toml", model="glv", matrix=-np.eye(2), patches="sites.csv", **keys
    )
    ends = api.simulate(scenario, method="ode", until=200).mean.unstack(sort=False)
    assert ends.to_numpy() == pytest.approx(np.repeat([[50], [0], [0]], 2, axis=1), abs=1e-6)
    stocked = scenario.replace(events=[{"time": 1, "add": 0.1, "patches": "tarn"}])
    assert api.simulate(stocked, method="ode").mean["tarn"].tolist() == pytest.approx([10, 10])


@pytest.mark.parametrize(
    "question", ["equilibrium", "removals", "invasions", "assemble", "stationary"]
)
def test_a_question_about_one_habitat_refuses_patches(question):
    with pytest.raises(InputError, match="cannot take patches"):
        getattr(api, question)(pair(patches=2, migration=1))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"migration": 1}, "migration needs patches"),
        ({"patches": 0}, "patches must be at least 1"),
        ({"patches": 2, "neighbours": 1}, "needs the patches' coordinates"),
        ({"patches": 2, "connectivity": np.eye(2)}, "either connectivity or patches"),
        ({"patches": 2, "migration": -1}, "migration must be at least 0"),
        ({"patches": 2, "volume": [1, 2, 3]}, "volume must be one number or have 2 values"),
        ({"patches": 3, "initial": np.ones((2, 2))}, "initial must be one number or have 3 × 2"),
        ({"connectivity": [[0, 2], [1, 0]]}, "would create individuals"),
        ({"patches": 2, "events": [{"time": 1, "add": 1, "patches": [3]}]}, "at most 2"),
        ({"events": [{"time": 1, "add": 1, "patches": 1}]}, "the scenario has none"),
        ({"patches": "sites.csv", "events": [{"time": 1, "add": 1, "patches": "lake"}]}, "'lake'"),
        ({"patches": "sites.csv", "volume": {"lake": 5, "default": 9}}, "no patch called 'lake'"),
        ({"patches": "sites.csv", "volume": "aera"}, "'aera' is neither a file nor a column"),
    ],
)
def test_bad_input(keys, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sites.csv").write_text(SITES)
    with pytest.raises(InputError, match=message):
        api.risk(pair(**keys))

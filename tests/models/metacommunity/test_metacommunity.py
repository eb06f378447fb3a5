import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, stats

from gause.core.community import Community
from gause.core.errors import GauseWarning, InputError
from gause.core.seeds import stream
from gause.engines.equilibria import settle
from gause.engines.stops import Stop
from gause.models.metacommunity import jumps, landscape, theory
from gause.models.metacommunity.mean_field import mean_field
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.two_species import run_pairs
from tests.support.dispersal_reference import final_biomass
from tests.support.paths import PUBLISHED, needs_published_data
from tests.support.sampling import FALSE_ALARM, means_agree
from tests.support.tables import read_patches, upload

REFUGE, START = [[0, 0.1], [0, -0.1]], [[0.5, 0.5], [0, 0.5]]
COMPETITION = np.array([[0, -0.75], [-1.25, 0]])


def refuge(dispersal, speed=1.0, **changes):
    rates = {"growth": speed, "capacity": 1, "interaction": speed * COMPETITION} | changes
    return Metacommunity(REFUGE, dispersal=[0, dispersal], **rates)


def paths(model, initial, count, **options):
    return [jumps.run(model, initial, rng=stream(k), **options) for k in range(count)]


def random_links(rng, size):
    links = rng.random((size, size)) * (rng.random((size, size)) < 0.5) * (1 - np.eye(size))
    leaving = rng.choice([0, 0.3, 1], size)
    return links / np.maximum(links.sum(axis=0), rng.choice([1e-9, 2], size)) * leaving - np.diag(
        leaving
    )


@pytest.mark.parametrize(
    ("model", "until"),
    [
        (refuge(4.5), 100),
        (refuge(0.1), 200),
        (refuge(10), 100),
        (refuge(1.5, allee=0.005), 100),
        (refuge(3, speed=1000), 0.5),
        (refuge(0.002, speed=0.001), 1e5),
        (
            refuge(
                1, interaction=[[0, -2], [1.5, 0]], capacity=[[3, 1], [1, 0.2]], growth=[1, 0.5]
            ),
            50,
        ),
    ],
)
def test_the_error_is_within_the_stated_bound(model, until):
    ours = jumps.run(model, START, until=until, rng=stream(1)).biomass[-1]
    theirs = final_biomass(model, START, until, stream(1), 1e-12, "DOP853")
    assert ours == pytest.approx(theirs, rel=1e-5, abs=0)


@pytest.mark.parametrize(
    ("model", "until"),
    [
        (refuge(4.5), 50),
        (refuge(0), 50),
        (refuge(4.5, allee=0.005), 400),
        (refuge(40, capacity=[[3, 1], [1, 0.2]]), 300),  # several batches, and below any float
        (refuge(3, noise=[0.2, 0.5]), 50),
        (refuge(1, interaction=2), 5),  # diverges
    ],
)
def test_runs_side_by_side_are_those_made_one_by_one(model, until):
    options = {"until": until, "times": np.linspace(0, until, 11), "extinct_below": 0.01}
    together = run_pairs(model, START, rngs=[stream(k) for k in range(18)], **options)
    for k in (0, 15, 17):
        ours, alone = together[k], jumps.run(model, START, rng=stream(k), **options)
        assert (ours.stop, ours.jumps) == (alone.stop, alone.jumps)
        assert ours.time == pytest.approx(alone.time)
        assert ours.log_biomass == pytest.approx(alone.log_biomass, abs=1e-5, rel=1e-6)
        assert ours.extinction_times == pytest.approx(alone.extinction_times, rel=1e-4)
    (single,) = run_pairs(model, START, rngs=[stream(15)], **options)
    assert np.array_equal(single.log_biomass, together[15].log_biomass)


def test_each_run_of_a_pair_can_have_its_own_landscape():
    rates = {"growth": 1, "capacity": 1, "dispersal": [1, 3], "interaction": COMPETITION}
    models = [Metacommunity(random_links(stream(k), 5), **rates) for k in range(3)]
    rngs = [stream(k) for k in range(3)]
    for k, path in enumerate(run_pairs(models[0], 0.5, until=9, rngs=rngs, landscapes=models)):
        alone = jumps.run(models[k], 0.5, until=9, rng=stream(k))
        assert path.log_biomass == pytest.approx(alone.log_biomass, abs=1e-5)
    with pytest.raises(InputError, match="one landscape of 5 patches"):
        run_pairs(models[0], 0.5, until=9, rngs=rngs, landscapes=models[:2])
    with pytest.raises(InputError, match="two species"):
        run_pairs(Metacommunity([[0]], growth=1, capacity=1, dispersal=1), 1, until=1, rngs=rngs)


def test_the_explicit_mean_field_is_the_implicit_one(monkeypatch):
    model, span = refuge(1.5, allee=0.005), {"until": 20, "times": [0, 0.1, 7]}
    explicit = mean_field(model, [[0.5, 0], [0, 0.5]], **span).log_biomass
    monkeypatch.setattr("gause.models.metacommunity.mean_field._MAX_LINKS", 0)
    implicit = mean_field(model, [[0.5, 0], [0, 0.5]], **span).log_biomass
    assert explicit == pytest.approx(implicit, abs=1e-7)


@given(st.integers(0, 2**32), st.integers(1, 5), st.integers(1, 3))
def test_jumps_never_create_biomass(seed, size, species):
    rng = stream(seed)
    model = Metacommunity(
        random_links(rng, size), growth=0, capacity=1, dispersal=rng.uniform(0, 5, species)
    )
    path = jumps.run(
        model, rng.random(model.shape), until=20, times=np.linspace(0, 20, 200), rng=rng
    )
    totals = path.biomass.sum(axis=1)
    assert np.all(totals[1:] <= totals[:-1] * (1 + 1e-12))


@given(
    st.integers(0, 2**32),
    st.integers(1, 4),
    st.sampled_from([None, 0.1]),
    st.sampled_from([0, 0.5]),
)
def test_nothing_goes_negative_and_unreached_patches_stay_empty(seed, size, allee, noise):
    rng = stream(seed)
    rates = {
        "growth": 10 ** rng.uniform(-1, 1.5, 2),
        "capacity": rng.uniform(0.5, 2, (size, 2)),
        "allee": allee,
    }
    links, interaction = random_links(rng, size), rng.normal(0, 3) * np.array([[0, 1], [-1, 0]])
    model = Metacommunity(links, dispersal=[2, 0], interaction=interaction, noise=noise, **rates)
    start = rng.random(model.shape) * rng.integers(0, 2, model.shape)
    path = jumps.run(model, start, until=5, times=np.linspace(0, 5, 30), rng=rng)
    reached = np.linalg.matrix_power(np.eye(size) + (links > 0), size) @ start[:, 0] > 0
    assert path.stop is Stop.FINISHED
    assert np.all(path.log_biomass < np.inf)  # the logarithm of a negative value would be NaN
    assert np.all(path.log_biomass[:, ~np.column_stack([reached, start[:, 1] > 0])] == -np.inf)


def test_each_source_and_species_has_its_own_poisson_clock():
    model = Metacommunity(-0.5 * np.eye(3), growth=0, capacity=1, dispersal=[2, 0.5])
    rings = np.rint([-path.log_biomass[-1] / np.log(2) for path in paths(model, 1, 1500, until=2)])
    expected = np.tile([4, 1], (3, 1))
    assert means_agree(np.stack([rings, (rings - expected) ** 2], axis=1), [expected, expected])


def test_moments_of_the_refuge():
    """Its mean is g, and the next moment g (1 − 0.1 b)."""
    runs = paths(refuge(4.5), START, 60, until=520, times=np.arange(20, 521))
    growth = theory.refuge_growth(growth=1, dispersal=4.5, emigration=0.1)
    moments = [
        [x[:, 1, 1].mean(), np.mean(x[:, 1, 1] ** 2), np.mean(x[:, 0] @ [1, 0.75])]
        for x in (r.biomass for r in runs)
    ]
    assert means_agree(np.array(moments)[:, :2], [growth, growth * (1 - 0.45)])
    assert not means_agree(np.array(moments)[:, 0], 1 - 0.45)  # the mean field's


@pytest.mark.parametrize("noise", [0, 0.6])
def test_exponents_far_below_the_smallest_float(noise):
    runs = paths(refuge(40, noise=noise), START, 30, until=600, times=[300, 600])
    growth = theory.refuge_growth(growth=1, dispersal=40, emigration=0.1, noise=noise)
    assert runs[0].log_biomass[0, 1, 1] < -800
    assert means_agree([run.exponents()[1, 1] for run in runs], growth)
    if not noise:  # the focal patch then decays at its own rate, r₂ + λ₂₁ K₁
        assert runs[0].exponents()[0, 1] == pytest.approx(-0.25, rel=1e-6)


def test_arrivals_keep_their_digits_below_the_smallest_float():
    """Without crowding the model is linear, so a common decay only shifts ln X."""
    links = random_links(stream(3), 4)

    def logs(growth):
        model = Metacommunity(links / 2, growth=growth, capacity=np.inf, dispersal=1)
        return jumps.run(
            model, [[1], [0], [0], [1e-150]], until=30, rng=stream(1), tolerance=1e-10
        ).log_biomass

    assert logs(-100) + 3000 == pytest.approx(logs(0), abs=1e-5)


def test_environmental_noise_gives_the_gamma_law():
    model = Metacommunity(np.zeros((2000, 2000)), growth=1, capacity=2, dispersal=0, noise=0.5)
    final = jumps.run(model, 1, until=15, rng=stream(1)).biomass.ravel()
    assert stats.kstest(final, stats.gamma(2 / 0.25 - 1, scale=0.25).cdf).pvalue > FALSE_ALARM


def test_extinction_times():
    model = Metacommunity(np.diag([0, -1.0]), growth=[-2, 0], capacity=np.inf, dispersal=[0, 3])
    runs = paths(model, [[1, 1], [0, 1]], 500, until=20, extinct_below=0.01)
    times = np.array([run.extinction_times.ravel() for run in runs])
    assert times[:, :3] == pytest.approx(np.tile([np.log(100) / 2, np.inf, 0], (500, 1)), rel=1e-6)
    assert stats.kstest(times[:, 3], stats.expon(scale=1 / 3).cdf).pvalue > FALSE_ALARM


def test_mutualists_blow_up_at_the_known_time():
    model = Metacommunity([[0]], growth=[1, 1], capacity=1, dispersal=1, interaction=2)
    for path in (jumps.run(model, 1, until=5, rng=stream(1)), mean_field(model, 1, until=5)):
        assert (path.stop, path.time) == (Stop.DIVERGED, pytest.approx(np.log(2), rel=1e-6))


def test_the_mean_field_is_the_expectation_when_growth_is_linear():
    links = np.diag([0.4, 0.3, 0.5], -1) - 0.5 * np.diag([1, 1, 1, 0])
    model, start = Metacommunity(links, growth=0.3, capacity=np.inf, dispersal=2), np.eye(4, 1)
    expected = linalg.expm(1.5 * (0.3 * np.eye(4) + 2 * links)) @ start
    assert mean_field(model, start, until=1.5).biomass[-1] == pytest.approx(expected, rel=1e-7)
    assert means_agree(
        [path.biomass[-1] for path in paths(model, start, 2000, until=1.5)], expected
    )


def test_the_mean_field_keeps_a_species_that_the_jumps_lose():
    assert 9.4 < theory.critical_dispersal(growth=1, emigration=0.1) < 9.5
    assert mean_field(refuge(9.8), START, until=2000).biomass[-1, 1, 1] == pytest.approx(0.02)
    assert mean_field(refuge(30), START, until=900, times=[450, 900]).exponents()[
        1, 1
    ] == pytest.approx(-2)


@given(st.floats(0.05, 3), st.floats(0.05, 3))
def test_zones_agree_with_the_ode(first, second):
    rates = {"growth": np.array([1.61, 1.03]), "capacity": np.array([1.2, 0.9])}
    interaction = np.array([[0, -first], [-second, 0]])
    community = Community.from_glv(
        interaction - np.diag(rates["growth"] / rates["capacity"]), rates["growth"]
    )
    ends = {tuple(settle(community, start).density > 0) for start in ([1.2, 1e-6], [1e-6, 0.9])}
    names = {
        (True, True): "coexistence",
        (True, False): "species 1 wins",
        (False, True): "species 2 wins",
    }
    assert theory.competition_zone(interaction=interaction, **rates) == (
        "priority effect" if len(ends) > 1 else names[ends.pop()]
    )


def test_connectivity_from_distances():
    distance = landscape.distances([[0, 0], [1, 0], [3, 0]])
    links, near = landscape.connectivity(distance, refuges=[0]), 0.1 / (1 + np.exp(-2))
    assert links[:, 0] == pytest.approx([-0.1, near, 0.1 - near])
    assert links[0].tolist() == [-0.1, 0, 0]
    assert landscape.connectivity(1e6 * distance).sum(axis=0) == pytest.approx(0)
    with pytest.warns(GauseWarning, match="creates biomass"):
        printed = landscape.connectivity(distance, normalise="destination")
    assert printed.sum(axis=1) == pytest.approx(0)
    assert printed.sum(axis=0).max() > 0


def test_great_circles():
    found = landscape.distances([[0, 179], [0, -179], [90, 10]], geographic=True)
    assert found[0] == pytest.approx(np.radians([0, 2, 90]) * landscape.EARTH_RADIUS)
    with pytest.raises(InputError, match="patch 1 is not on the globe"):
        landscape.distances([[120, 30]], geographic=True)


@needs_published_data
def test_fiji_and_tonga_are_neighbours(gause, scenario):
    path = PUBLISHED / "oceania/Kline2.csv"
    names, coordinates, geographic = read_patches(upload(path.read_bytes()))
    distance = landscape.distances(coordinates, geographic=geographic)
    assert names[np.argsort(distance[names.index("Tonga")])[1]] == "Lau Fiji"
    keys = {"growth": [1, 1], "capacity": 1, "dispersal": 1, "refuges": ["Tonga"]}
    assert (
        gause("simulate", scenario(model="metacommunity", patches=path, **keys), "--json").json[
            "patch"
        ]
        == names
    )


@pytest.mark.parametrize(
    ("links", "cause"),
    [
        ([[-0.1, 0.3], [0.1, -0.2]], "column 2.*create biomass"),
        ([[-1.5, 0], [0, 0]], "column 1.*diagonal"),
        ([[0, -0.1], [0, 0]], "column 2.*negative"),
    ],
)
def test_impossible_connectivity(links, cause):
    with pytest.raises(InputError, match=cause):
        Metacommunity(links, growth=1, capacity=1, dispersal=1)


def test_the_command(gause, scenario):
    keys = {
        "growth": [1, 1],
        "capacity": [1, 1],
        "dispersal": [0, 4.5],
        "connectivity": REFUGE,
        "initial": START,
    }
    path = scenario(model="metacommunity", interaction=COMPETITION.tolist(), **keys)
    answer = gause("simulate", path, "--replicates", 400, "--seed", 1, "--json").json
    assert abs(answer["mean"][1][1] - (1 + 4.5 * np.log(0.9))) < 4 * answer["sd"][1][1] / 20
    assert answer["absent"] == [[0, 0], [1, 0]]
    assert gause("simulate", path, "--max-events", 7, "--json").json["events"] == 7

    exploding = ["--set", "interaction=[[0,2],[2,0]]", "--set", "initial=1", "--set", "dispersal=0"]
    answer = gause("simulate", path, *exploding, "--json").json
    assert (answer["stops"], answer["first_diverged_at"]) == (
        {"diverged": 1},
        pytest.approx(np.log(2)),
    )
    assert (
        "either connectivity or patches" in gause("simulate", path, "--set", "patches=[[0,0]]").err
    )

"""Annual plants, against plain iteration and a small master equation."""

from itertools import product

import numpy as np
import pytest
from scipy import stats

import gause
from tests.support.sampling import limit

PAIR = {
    "matrix": np.array([[0.1, 0.05], [0.04, 0.08]]),
    "fecundity": np.array([20.0, 15]),
    "germination": np.array([0.4, 0.7]),
    "survival": np.array([0.6, 0.2]),
}


def annual(**keys):
    return gause.Scenario(model="annual", **keys)


def year(seeds, matrix, fecundity, germination=1, survival=0):
    plants = germination * seeds
    return (seeds - plants) * survival + fecundity * plants / (1 + matrix @ plants)


def iterated(start, years, **keys):
    path = [np.array(start, float)]
    for _ in range(years):
        path.append(year(path[-1], **keys))
    return np.array(path)


def jacobian(seeds, **keys):
    """By the complex step."""
    steps = 1e-20j * np.eye(len(seeds))
    return np.array([year(seeds + step, **keys).imag * 1e20 for step in steps]).T


def random_plants(seed, size=4):
    rng = np.random.default_rng(seed)
    return {
        "matrix": 0.06 * rng.random((size, size)) + 0.05 * np.eye(size),
        "fecundity": rng.uniform(15, 30, size),
        "germination": rng.uniform(0.3, 1, size),
        "survival": rng.uniform(0, 0.8, size),
    }


def rock_paper_scissors(weak, strong):
    matrix = np.array([np.roll([1, weak, strong], k) for k in range(3)])
    return {"matrix": matrix, "fecundity": 10.0}


@pytest.mark.parametrize("seed", range(6))
def test_ends_paths_and_removals_are_those_of_plain_iteration(seed):
    keys = random_plants(seed)
    path, end = iterated([10] * 4, 6000, **keys), gause.equilibrium(annual(**keys))
    assert end.stable and end.density.tolist() == pytest.approx(path[-1], abs=1e-5)
    kept = end.density.to_numpy() > 0
    residents = jacobian(end.density.to_numpy(), **keys)[np.ix_(kept, kept)]
    assert end.resilience == pytest.approx(-np.log(np.abs(np.linalg.eigvals(residents)).max()))
    assert end.reactivity == pytest.approx(np.log(np.linalg.norm(residents, 2)))

    runs = gause.simulate(annual(**keys), until=10, method="ode", trajectories=True).detail
    assert runs.seeds.to_numpy().reshape(11, 4) == pytest.approx(path[:11])
    first = kept.argmax()
    after = iterated(end.density * (np.arange(4) != first), 6000, **keys)[-1]
    assert gause.removals(annual(**keys)).after[first] == pytest.approx(after, abs=1e-5)


def test_invasion_growth_rates_are_yearly():
    found = gause.invasions(annual(**PAIR, species=["a", "b"]))
    alone = next(each for each in found["subcommunities"] if each["species"] == ["a"])
    resident = iterated([10, 0], 500, **PAIR)[-1]
    assert alone["density"] == pytest.approx(resident[:1])
    rare = year(resident + np.array([0, 1e-12]), **PAIR)[1] / 1e-12
    assert alone["invasion"]["b"] == pytest.approx(np.log(rare)) and found.permanent


def test_stability_is_not_that_of_lotka_volterra():
    """The ODE is stable while weak + strong < 2. A year's delay makes this one spiral out."""
    keys = rock_paper_scissors(0.1, 1.8) | {"initial": [1, 2, 3]}
    assert gause.equilibrium(-keys["matrix"], growth=9, initial=[1, 2, 3]).stable
    end = gause.equilibrium(annual(**keys))
    path = iterated(keys.pop("initial"), 40_000, **keys)[20_000:]
    assert end.outcome == "oscillating" and np.ptp(path[:, 0]) > 1 and end.resilience is None
    assert end.density.tolist() == pytest.approx(path.mean(axis=0), rel=0.01)
    assert [each["stable"] for each in gause.invasions(annual(**keys)).uninvadable] == [False]


@pytest.mark.parametrize("invades", [False, True])
def test_an_invader_of_a_cycle_is_judged_along_it(invades):
    """At the residents' equilibrium its crowding is 10, so there it would always decline."""
    matrix = np.zeros((4, 4))
    matrix[:3, :3], matrix[3] = rock_paper_scissors(0.1, 1.8)["matrix"], [2.9, 0, 0, 1]
    keys = {"matrix": matrix, "fecundity": np.full(4, 10.0)}
    cycle = iterated([1, 2, 3, 0], 40_000, **keys)[20_000:]
    threshold = np.exp(np.log(1 + cycle @ matrix[3]).mean())
    keys["fecundity"][3] = threshold * (1.05 if invades else 0.95)
    found = gause.assemble(annual(**keys, initial=[1, 2, 3, 0]), from_initial=True)
    assert keys["fecundity"][3] < 10 and found.present.tolist() == [1, 1, 1, invades]
    assert "oscillating residents" in gause.invasions(annual(**keys))["obstacles"]


def test_the_other_ends():
    cycling = gause.equilibrium(annual(**rock_paper_scissors(0.6, 2), initial=[1, 2, 3]))
    assert cycling.outcome == "heteroclinic"
    rivals = annual(matrix=[[1, 2], [2, 1]], fecundity=5, species=["a", "b"])
    assert sorted(side["species"] for side in gause.equilibrium(rivals).sides) == [["a"], ["b"]]
    assert gause.assemble(rivals).present.tolist() == [0.5, 0.5]
    for matrix in ([[0]], [[1, -2], [-2, 1]]):
        unbounded = annual(matrix=matrix, fecundity=5)
        assert gause.equilibrium(unbounded).outcome == "diverged"
        assert gause.simulate(unbounded, seed=1)["stops"] == {"diverged": 1}
        assert gause.simulate(unbounded, until=500, method="ode")["stops"] == {"diverged": 1}
    barren = gause.equilibrium(annual(matrix=[[1, 0], [-9, 1]], fecundity=[5, 0]))
    assert barren.density.tolist() == pytest.approx([4, 0]) and barren.stable


def transitions(most, volume, matrix, fecundity, germination, survival):
    """Between the states of two species with fewer than `most` seeds each."""
    counts, chances = np.arange(most), np.zeros((most,) * 4)
    for plants in product(counts, counts):
        means = fecundity * plants / (1 + matrix @ plants / volume)
        own = []
        for count, mean, g, s in zip(plants, means, germination, survival, strict=True):
            kept = stats.binom.pmf(counts, np.maximum(counts - count, 0)[:, None], s)
            made = stats.poisson.pmf(counts - counts[:, None], mean)
            own.append(stats.binom.pmf(count, counts, g)[:, None] * kept @ made)
        chances += np.einsum("ac,bd->abcd", *own)
    return chances.reshape(most**2, most**2)


def test_runs_follow_the_master_equation():
    keys = PAIR | {"matrix": 12 * PAIR["matrix"], "fecundity": np.array([3, 2.5])}
    step, law, runs = transitions(22, 2, **keys), np.zeros(22**2), 6000
    law[3 * 22 + 2], absent = 1, []
    for _ in range(8):
        law = law @ step
        margins = np.array([law.reshape(22, 22).sum(axis=axis) for axis in (1, 0)])
        absent.append(margins[:, 0])
    assert law.sum() > 1 - 1e-4 and absent[-1].min() > 0.1

    scenario = annual(**keys, volume=2, initial=[1.5, 1])
    risk = gause.risk(scenario, until=8, replicates=runs, seed=1)
    seen = 1 - np.array([risk.survival[:when].iloc[-1] for when in np.arange(1, 9) + 0.5])
    absent = np.array(absent)
    assert np.all(np.abs(seen - absent) < limit(16) * np.sqrt(absent * (1 - absent) / runs))
    assert risk.extinct.tolist() == pytest.approx(seen[-1])
    found = gause.simulate(scenario, until=8, replicates=runs, seed=1)
    assert np.all(np.abs(found.mean - margins @ np.arange(22)) < limit(2) * found.sd / runs**0.5)


@pytest.mark.parametrize("volume", [20, 1e9])
def test_fluctuations_are_those_of_the_linear_noise_approximation(volume):
    runs, start = 3000, iterated([10, 10], 500, **PAIR)[-1]
    risk = gause.risk(annual(**PAIR, volume=volume, initial=start), replicates=runs, seed=2)
    assert np.all(
        np.abs(risk.sd_simulated / risk.sd_linear_noise - 1) < limit(4) / (2 * runs) ** 0.5
    )


def test_runs_stop_where_they_are_told_to():
    scenario = annual(**PAIR, volume=0.03, initial=100)
    options = {"until": 9000, "seed": 3, "trajectories": True, "samples": 9001}
    whole = gause.simulate(scenario, **options).detail.seeds.to_numpy().reshape(-1, 2)
    assert len(whole) == 9001 and not whole[-1].any()
    lost = gause.simulate(scenario, stop_at_loss=True, **options)
    first = (whole == 0).any(axis=1).argmax()
    assert lost["stops"] == {"lost": 1} and lost.detail.time.max() == first
    assert lost.mean.tolist() == whole[first].tolist()
    for stop, most in [("budget", {"max_events": 20}), ("diverged", {"max_population": 7})]:
        cut = gause.simulate(scenario, **options, **most)
        assert cut["stops"] == {stop: 1} and cut["events"] <= most.get("max_events", np.inf)
        assert cut.detail.seeds.tolist() == whole.ravel()[: len(cut.detail)].tolist()


def test_draws_serve_every_question():
    """The second species persists in two draws of four."""
    fecundity = np.array([[20, 15], [20, 15], [20, 2], [20, 1.5]])
    scenario = annual(**PAIR | {"fecundity": fecundity}, volume=10)
    assert gause.equilibrium(scenario).persists.tolist() == [1, 0.5]
    assert gause.invasions(scenario).permanent == 0.5
    assert gause.assemble(scenario).present.tolist() == [1, 0.5]
    assert gause.removals(scenario).gains.tolist() == [[0, 0.5], [0.5, 0]]
    assert gause.risk(scenario, replicates=8, seed=1).from_draws.tolist() == [0, 0.5]
    assert gause.simulate(scenario, method="ode").absent.tolist() == [0, 0.5]


def test_a_table_of_annuals_read_as_glv_points_to_the_keys_that_work(gause, scenario, tmp_path):
    rows = ["flax,flax,0.1,40", "flax,oat,0.05,40", "oat,flax,0.12,300", "oat,oat,0.08,300"]
    (tmp_path / "fit.csv").write_text("\n".join(["focal,competitor,alpha,lambda", *rows]))
    (tmp_path / "seeds.csv").write_text("focal,g,s\noat,0.7,0.2\nflax,0.4,0.3\n")
    for keys in ({}, {"convention": "competition", "capacity": 1}):
        path = scenario(model="glv", matrix="fit.csv", growth="lambda", **keys)
        first, *others = gause("equilibrium", path, "--json").json["warnings"]
        assert 'model = "annual" with fecundity = "lambda"' in first
        assert "convention" not in "".join(others)
    seeds = dict.fromkeys(["germination", "survival"], "seeds.csv")
    path = scenario(model="annual", matrix="fit.csv", fecundity="lambda", **seeds)
    oat = (300 * 0.7 / (1 - 0.3 * 0.2) - 1) / (0.08 * 0.7)
    assert gause("equilibrium", path, "--json").json["density"] == pytest.approx([0, oat])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"germination": [0.5, 40]}, "germination.* must be at most 1, not 40"),
        ({"fecundity": -1}, "fecundity must be at least 0"),
        ({"germination": 0, "survival": 1}, "never leaves the bank"),
        ({"until": 2.5}, "whole years"),
        ({"method": "leap"}, "need no leaps"),
        ({"until": 1e15}, "would take about"),
        ({"volume": 1e15}, "lower the volume"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(gause.InputError, match=message):
        gause.risk(annual(**PAIR), **keys)

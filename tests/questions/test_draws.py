"""Answers over the draws of a fit."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import gause as api
from gause.core.seeds import stream
from gause.engines.ode import integrate
from gause.simulation.members import Uncertain
from tests.support.paths import PUBLISHED, needs_published_data
from tests.support.sampling import limit

COEXIST, EXCLUDE, EXPLODE = [[-1, -0.5], [-0.5, -1]], [[-1, -0.5], [-2, -1]], [[-1, 2], [2, -1]]
MIXED = api.Scenario(
    model="glv", matrix=[COEXIST] * 6 + [EXCLUDE] * 2, growth=1, species=["a", "b"]
)


def test_equilibria_and_a_draw_that_diverges_is_counted():
    result = api.equilibrium([COEXIST] * 6 + [EXCLUDE] * 3 + [EXPLODE], growth=1)
    assert result["persists"].tolist() == [0.9, 0.6] and result["persists_high"].iloc[0] == 1
    assert result["density"].tolist() == pytest.approx([2 / 3, 2 / 3])
    assert (result["density_low"].iloc[1], result["density_high"].iloc[0]) == (0, pytest.approx(1))
    assert [each["probability"] for each in result["outcomes"]] == [0.6, 0.3, 0.1]
    assert result["ends"] == {"settled": 9, "diverged": 1} and "1 of 10" in result.warnings[0]


def test_invasions_and_assembly():
    result = api.invasions(MIXED)
    assert (result["permanent"], result["communities"]) == (0.75, 3.75)
    assert [(e["species"], e["probability"]) for e in result["uninvadable"]] == [
        (["a", "b"], 0.75),
        (["a"], 0.25),
    ]
    assembled = api.assemble(MIXED)
    assert assembled["present"].tolist() == [1, 0.75]
    assert assembled["present_low"].iloc[1] < 0.5 < 0.9 < assembled["present_high"].iloc[1]


def test_the_ode_over_draws_has_the_logistic_closed_form():
    rates = stream(1).uniform(0.5, 2, (50, 1))
    result = api.simulate([[-1]], growth=rates, initial=0.013, volume=10, until=3, method="ode")
    exact = 10 * rates / (1 + (rates / 0.013 - 1) * np.exp(-3 * rates))
    assert result["mean"].iloc[0] == pytest.approx(exact.mean(), rel=1e-6)
    assert result["sd"].iloc[0] == pytest.approx(exact.std(ddof=1), rel=1e-6)
    assert (result["method"], result["replicates"]) == ("ode", 50)


@given(st.integers(0, 2**32), st.integers(1, 9), st.sampled_from([1e-9, 1, 1e5]))
def test_the_ode_over_draws_is_that_of_each_even_if_stiff(seed, size, speed):
    rng = stream(seed)
    matrices = speed * (rng.normal(-0.1, 0.1, (3, size, size)) - np.eye(size))
    growth, start = speed * rng.normal(0.5, 0.6, (3, size)), rng.choice([0, 1e-9, 0.3], size)
    until = 20 / min(speed, 1)
    keys = {"growth": growth, "initial": start, "volume": 1, "until": until, "samples": 7}
    ours = api.simulate(matrices, method="ode", trajectories=True, **keys).detail.individuals
    each = [
        integrate(api.Community.from_glv(*draw), start, until=until, times=np.linspace(0, until, 7))
        for draw in zip(matrices, growth, strict=True)
    ]
    assert ours.tolist() == pytest.approx(
        np.ravel([path.density for path in each]), rel=1e-5, abs=0
    )


def test_risk_is_split_between_the_draws_and_chance():
    """Where the species grows, a lone founder dies out with the chance 1/2: deaths over births."""
    keys = {"matrix": [[-1e-3, -1], [0, -1]], "growth": [[2, 1]] * 3 + [[-1, 1]], "volume": 200}
    scenario = api.Scenario(model="glv", initial=[1 / 200, 1], **keys)
    table = api.risk(scenario, until=6, replicates=798, seed=1).table.iloc[0]
    assert table.persists == 0.75 and table.from_draws == pytest.approx(0.25, abs=0.003)
    assert abs(table.from_chance - 0.375) < 0.75 * limit(1) * np.sqrt(0.25 / 600) + 0.005
    assert table.extinct == pytest.approx(table.from_draws + table.from_chance)
    assert table.extinct_high - table.extinct_low > 0.4  # four draws, however many runs


def test_intervals_respect_that_runs_share_draws():
    rng, covered = stream(2), []
    for _ in range(400):
        shares = rng.binomial(50, rng.beta(0.6, 1.4, (40, 1))) / 50
        found = Uncertain(None, len(shares)).chance("p", shares, 0 * shares, 50)
        covered.append(found["p_low"][0] <= 0.3 <= found["p_high"][0])
    assert abs(np.mean(covered) - 0.95) < limit(1) * np.sqrt(0.95 * 0.05 / 400)


@pytest.mark.parametrize("verb", ["equilibrium", "invasions", "assemble", "simulate", "risk"])
def test_every_verb_is_the_same_for_any_workers_and_has_a_report(gause, tmp_path, verb):
    timed = ["--until", 3] if verb in ("simulate", "risk") else []
    command = [verb, api.example("draws", tmp_path), "--seed", 1, *timed]
    files = ["--report", tmp_path / "r.html", "--out", tmp_path / "o.parquet"]
    one = gause(*command, "--json", "--workers", 1, *files).json
    assert one == gause(*command, "--json", "--workers", 3).json
    assert gause(*command).out.startswith(one["headline"]) and one["draws"] == 200
    assert "<svg" in (tmp_path / "r.html").read_text()


def test_standard_errors_alone_are_warned_of():
    errors = [[0, 0], [0.4, 0]]
    result = api.invasions(COEXIST, growth=1, matrix_se=errors, draws=600, seed=1)
    expected = stats.norm.cdf(0.5 / 0.4)  # the second invades unless its harm passes 1
    assert abs(result["permanent"] - expected) < limit(1) * np.sqrt(expected * (1 - expected) / 600)
    assert "correlated" in result.warnings[0] and result["seed"] == 1


@needs_published_data
@pytest.mark.parametrize(
    ("pair", "share"),
    [(("hygl", "plde"), 0.4707), (("peai", "plde"), 0.2356), (("hygl", "peai"), 0.0889)],
)
def test_bowler(pair, share):
    fits = [pd.read_csv(PUBLISHED / f"bowler2022/{name}.csv") for name in pair]
    growth = [
        f["lambda"] * f.germination / (1 - (1 - f.germination) * f.survival) - 1 for f in fits
    ]
    alphas = [
        [fits[0].alpha_intra, fits[0][f"alpha_{pair[1]}"]],
        [fits[1][f"alpha_{pair[0]}"], fits[1].alpha_intra],
    ]
    result = api.invasions(-np.moveaxis(alphas, -1, 0), growth=np.transpose(growth), workers=1)
    assert result["permanent"] == pytest.approx(share, abs=5e-5)


@needs_published_data
@pytest.mark.parametrize(("size", "error", "diverging"), [(3, 5e-5, []), (25, 5e-4, ["params346"])])
def test_clark(size, error, diverging):
    paths = sorted((PUBLISHED / "clark2021/draws").glob("*.csv"))
    blocks = np.array([np.loadtxt(path).reshape(25, 26) for path in paths])
    (output,) = (
        p for p in (PUBLISHED / "clark2021/outputs").iterdir() if p.name.count("-") == size - 1
    )
    theirs = pd.read_csv(output)
    start = theirs.iloc[0, 26:51].to_numpy(float) * 0.0066 / size
    keys = {"growth": blocks[:, :, 0], "affected": "columns", "initial": start, "volume": 1}
    result = api.simulate(blocks[:, :, 1:], until=48, method="ode", trajectories=True, **keys)
    ends = result.detail.query("time == 48")
    assert [p.stem for k, p in enumerate(paths) if k not in set(ends.replicate)] == diverging
    gaps = np.abs(ends.individuals.to_numpy().reshape(-1, 25) - theirs.iloc[:, 1:26].to_numpy())
    assert np.median(gaps.max(axis=1)) < error

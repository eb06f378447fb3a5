"""Fits to published counts, as their files have them."""

import json
import zipfile
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp
from scipy.spatial.distance import braycurtis

import gause
from benchmarks.fit_cases import design_of
from gause.fitting import hmc
from gause.fitting.mode import climb
from tests.support.fits import posterior_of
from tests.support.paths import PUBLISHED, needs_published_data

pytestmark = needs_published_data
COUNTS = PUBLISHED / "counts"
PARAMECIUM = COUNTS / "gause1934/gause_1934_science_f02_03.csv"


def pelts():
    with zipfile.ZipFile(COUNTS / "lynx_hare/hudson_lynx_hare.json.zip") as archive:
        data = json.loads(archive.read("hudson_lynx_hare.json"))
    return pd.DataFrame([data["y_init"], *data["y"]], columns=["hare", "lynx"]).assign(
        year=range(21)
    )


# posteriordb's reference for α, β, γ, δ and the two σ.
MEANS = np.array([0.5469, 0.0277, 0.8001, 0.0241, 0.248, 0.251])
SPREADS = np.array([0.0631, 0.0042, 0.0894, 0.0035, 0.043, 0.044])


def test_lynx_and_hare_with_the_model_and_priors_of_the_reference():
    """But for the start, which the filter integrates out under a flat prior."""
    design = design_of(pelts())
    known = np.where(np.eye(2, 3), 0, np.nan)
    posterior = posterior_of(replace(design, known=known, signs=np.zeros((2, 3))), step=0.1)
    layout = posterior.layout
    values = np.zeros(layout.size)
    values[[layout.environment[-1], layout.volume, layout.counting]] = -30, 30, -30
    free = np.r_[layout.rates[np.isnan(known)], layout.error[:2]]  # β, α, δ, γ and ln σ
    prior = posterior.prior.holding(np.setdiff1d(range(layout.size), free), values)._replace(
        scale=np.array([0.05, 0.5, 0.05, 0.5, 1, 1]), centre=np.array([-1, 2, 1, -2, -1, -1.0])
    )
    posterior = posterior._replace(prior=prior._replace(spread=np.ones(6)))
    mode = climb(posterior, np.array([-0.5, 1, 0.5, -1.5, -1, -1]))
    options = {"draws": 6000, "effective": np.zeros(6), "budget": 1e6, "seed": 1, "workers": None}
    draws = prior.values(hmc.sample(posterior, mode, **options).points.reshape(-1, 6))[:, free]
    draws = np.column_stack([np.abs(draws[:, [1, 0, 3, 2]]), np.exp(draws[:, 4:])])
    assert np.all(np.abs(draws.mean(axis=0) - MEANS) < 0.25 * SPREADS)
    assert draws.std(axis=0) == pytest.approx(SPREADS, rel=0.12)


def test_lynx_and_hare_as_a_user_would_fit_them():
    result = gause.fit(pelts(), signs={"hare": {"hare": 0}, "lynx": {"lynx": 0}}, seed=1)
    matrix, growth = result["matrix"], result.growth.to_numpy()
    found = np.array([growth[0], -matrix[0, 1], -growth[1], matrix[1, 0]])
    assert np.all(np.abs(found - MEANS[:4]) < SPREADS[:4])
    assert "hare helps lynx" in result.headline and "lynx harms hare" in result.headline


def test_paramecium():
    """The ranges are the 90% intervals of an independent implementation."""
    result = gause.fit(PARAMECIUM, seed=1)
    assert list(result.table.index) == ["Paramecium caudatum", "Paramecium aurelia"]
    matrix, growth = result["matrix"], result.growth.to_numpy()
    found = np.r_[growth, -growth / np.diag(matrix), np.diag(matrix[:, ::-1]) / np.diag(matrix)]
    assert np.all(found > [0.69, 0.60, 191, 193, 0.98, 0.69])
    assert np.all(found < [1.09, 0.97, 223, 233, 1.49, 1.52])
    ends = gause.equilibrium(result.fitted)["outcomes"]
    assert sum(each["probability"] for each in ends if len(each["species"]) == 2) < 0.1
    assert not any("monoculture" in text for text in result.warnings)


def test_the_mixture_of_paramecium_alone_is_warned_of():
    result = gause.fit(PARAMECIUM, where={"Treatment": "Mixture"}, draws=100, seed=1)
    assert any("no monoculture of Paramecium caudatum and" in text for text in result.warnings)


def test_friedmans_pairs_predict_the_cultures_of_seven_and_eight():
    """By the median over the draws, after five transfers."""
    result = gause.fit(COUNTS / "friedman2017/counts.csv", draws=100, seed=1)
    sheets = pd.read_excel(
        COUNTS / "friedman2017/7and8Species_lastTransfer.xlsx", None, index_col=0
    )
    rows = pd.concat(sheets.values())[result.table.index].fillna(0)
    starts, ends = rows.loc[0].to_numpy(), rows.loc[5].to_numpy()
    starts, ends = starts[ends.any(axis=1)], ends[ends.any(axis=1)]
    draws = result.fitted.build()[0].draws

    def predict(matrix, growth):
        def change(_, flat):
            density = flat.reshape(starts.shape)
            return np.ravel(density * (growth + density @ matrix.T))

        return solve_ivp(change, (0, 5), starts.ravel(), rtol=1e-5, atol=1e-12).y[:, -1]

    predicted = np.median(list(map(predict, draws.matrix, draws.growth)), axis=0)
    pairs = zip(predicted.reshape(ends.shape), ends, strict=True)
    errors = [braycurtis(ours / ours.sum(), seen / seen.sum()) for ours, seen in pairs]
    assert len(errors) == 123 and np.mean(errors) <= 0.28


def test_steins_mice_do_not_pass_in_silence():
    result = gause.fit(COUNTS / "stein2013/raw_data.csv", draws=100, seed=1)
    assert result.headline.startswith("Do not trust this fit")
    assert any("Clindamycin signal" in text for text in result.warnings)

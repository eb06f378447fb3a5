"""The sampler and its diagnostics, against known laws."""

import numpy as np
import pandas as pd
import pytest
from scipy import signal

from benchmarks import fit_cases
from gause.core.seeds import stream
from gause.fitting import hmc
from gause.fitting.convergence import convergence
from gause.fitting.mode import climb
from tests.support.fits import cultures, posterior_of
from tests.support.sampling import limit


@pytest.mark.parametrize("memory", [0, 0.5, 0.9])
def test_the_effective_size_of_an_autoregression(memory):
    draws = signal.lfilter([1], [1, -memory], stream(1).normal(size=(4, 4000, 30)), axis=1)
    effective, r_hat = convergence(draws)
    assert effective.mean() == pytest.approx(16_000 * (1 - memory) / (1 + memory), rel=0.06)
    assert r_hat.max() < 1.02


@pytest.mark.parametrize(("shift", "scale"), [(1, 1), (0, 4)])
def test_r_hat_sees_a_chain_that_is_elsewhere_or_wider(shift, scale):
    draws = stream(1).normal(size=(4, 500, 1))
    draws[0] = shift + scale * draws[0]
    assert convergence(draws).r_hat[0] > hmc.MOST_R_HAT


def test_the_draws_have_the_moments_that_quadrature_gives():
    """Three short samples leave a skewed law of a signed rate and a growth rate."""
    posterior = posterior_of(fit_cases.design_of(cultures([(0.03, 0)]).head(4)))
    values = posterior.prior.values(posterior.prior.centre)
    posterior = posterior._replace(prior=posterior.prior.holding(np.arange(2, len(values)), values))
    grid = np.stack(np.meshgrid(np.linspace(-1.5, 5, 90), np.linspace(0, 2.5, 70)), -1)
    grid = grid.reshape(-1, 2)
    weights = np.exp([posterior.evaluate(point)[0] for point in grid])
    options = {"draws": 6000, "effective": np.zeros(2), "budget": 1e6, "seed": 1, "workers": 1}
    points = hmc.sample(posterior, climb(posterior, np.ones(2)), **options).points
    for power in (1, 2):
        errors = (points**power).std(axis=(0, 1)) / np.sqrt(convergence(points**power).effective)
        misses = (points**power).mean(axis=(0, 1)) - np.average(grid**power, 0, weights)
        assert np.all(np.abs(misses) < limit(4) * errors)


def test_intervals_of_90_percent_cover_the_truth():
    """Six communities of each kind. The benchmarks take a hundred."""
    kinds = fit_cases.KINDS.values()
    found = pd.DataFrame(fit_cases.score(kind, k, draws=100) for kind in kinds for k in range(6))
    excess = found.covered - 0.9 * found.rates
    assert abs(excess.mean()) < limit(1) * excess.sem()
    assert 0.85 < found.covered.sum() / found.rates.sum() < 0.95

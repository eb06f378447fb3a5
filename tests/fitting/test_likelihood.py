"""The filter and its gradient, against closed forms and differences."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from gause.core.seeds import stream
from gause.engines.events import Action
from gause.fitting.design import Design, Exposure, Intervention, Series
from tests.support.fits import posterior_of

TIMES = np.array([0, 0.7, 1.5, 3, 3.2, 5])
SIGMA, NOISE, GROWTH = 0.2, 0.3, 0.4


def likelihood(counts, *, limit=1.0, volume=1e13, matrix=0.0, **events):
    """Of one species with known parameters."""
    counts = np.array(counts, float)[:, None]
    series = Series("", TIMES[: len(counts)], counts, np.full_like(counts, limit), **events)
    known = [matrix, GROWTH, *[-1.0] * bool(events.get("exposures"))]
    effects = ("drug",) * (len(known) - 2)
    design = Design(("a",), (series,), effects, np.array([known]), np.zeros((1, len(known))))
    posterior = posterior_of(design, step=0.02)
    values = np.r_[known, 0, np.log(SIGMA), 0, np.log(NOISE), np.log(volume), -40]
    held = posterior.prior.holding(np.arange(len(values)), values)
    return posterior._replace(prior=held).evaluate(np.zeros(0))[0]


def random_walk(counts, shift=0.0):
    """Exponential growth is a Brownian motion of ln x, so its changes are jointly normal."""
    times, changes = TIMES[1:], np.log(counts[1:]) - np.log(counts[0])
    covariance = NOISE**2 * np.minimum.outer(times, times) + SIGMA**2 * (1 + np.eye(len(times)))
    seen, mean = ~np.isnan(changes), GROWTH * times + shift
    return stats.multivariate_normal(mean[seen], covariance[np.ix_(seen, seen)]).logpdf(
        changes[seen]
    )


COUNTS = np.array([3, 5, 4.5, np.nan, 13, 20])


def test_exponential_growth_with_a_gap():
    assert likelihood(COUNTS) == pytest.approx(random_walk(COUNTS), abs=1e-9)


@pytest.mark.parametrize(("before", "first_struck"), [(False, 1.5), (True, 3)])
def test_a_transfer_at_the_time_of_a_count(before, first_struck):
    transfer = Intervention(1.5, Action.MULTIPLY, np.array([0.1]), before)
    expected = random_walk(COUNTS, np.log(0.1) * (first_struck <= TIMES[1:]))
    assert likelihood(COUNTS, interventions=(transfer,)) == pytest.approx(expected, abs=1e-9)


def test_a_dose():
    expected = random_walk(COUNTS, -2 * np.clip(TIMES[1:] - 1, 0, 2.1))
    assert likelihood(COUNTS, exposures=(Exposure(1, 3.1, 0, 2),)) == pytest.approx(expected)


@pytest.mark.parametrize("limit", [5, 0.5, 1e-9])
def test_a_zero_has_the_chance_of_being_below_the_limit(limit):
    law = stats.norm(np.log(3) + GROWTH * 0.7, np.sqrt(NOISE**2 * 0.7 + 2 * SIGMA**2))
    assert likelihood([3, 0], limit=limit) == pytest.approx(law.logcdf(np.log(limit)), rel=1e-6)


def test_at_the_capacity_the_variance_is_that_of_linear_noise():
    """Births and deaths each come at the rate r, and ln x relaxes at that rate too."""
    volume, decay = 100, np.exp(-2 * GROWTH * 0.7)
    stationary = (NOISE**2 + 2 * GROWTH / (volume + 1)) / (2 * GROWTH)
    spread = np.sqrt(SIGMA**2 * (1 + decay) + stationary * (1 - decay))
    mean = -(1 - np.sqrt(decay)) / (volume + 1)
    found = likelihood([1, 1.3], matrix=-GROWTH, volume=volume)
    assert found == pytest.approx(stats.norm(mean, spread).logpdf(np.log(1.3)), abs=1e-3)


def eventful(rng, size):
    """Two series with gaps and zeros, a dose, a transfer, an addition and a late arrival."""
    series = []
    for members in (np.arange(size), np.arange(size)[::2]):
        counts = np.full((len(TIMES), size), np.nan)
        counts[:, members] = np.exp(rng.normal(-0.5, 0.4, (len(TIMES), len(members))))
        counts[2, 0], counts[4, members[-1]] = 0, np.nan
        series.append(Series("", TIMES, counts, np.full_like(counts, 0.3)))
    series[0].counts[:2, -1] = 0
    last = np.where(np.arange(size) == size - 1, 0.2, np.nan)
    changes = (
        Intervention(1.0, Action.ADD, last),
        Intervention(3, Action.MULTIPLY, np.full(size, 0.5), counted_before=True),
        Intervention(4.0, Action.ADD, np.full(size, 0.1)),
    )
    series[0] = replace(series[0], interventions=changes, exposures=(Exposure(1, 2, 0, 0.7),))
    known, signs = np.full((size, size + 2), np.nan), -np.eye(size, size + 2)
    known[0, -1], signs[-1, size] = 0.3, 1
    return Design(tuple(map(str, range(size))), tuple(series), ("drug",), known, signs)


@pytest.mark.parametrize("size", [1, 2, 3, 5, 8, 9, 17])
def test_the_gradient_matches_central_differences(size):
    rng = stream(size)
    posterior = posterior_of(eventful(rng, size))
    point = posterior.prior.centre + rng.normal(0, 0.3 / size, len(posterior.prior.free))
    point[-2:] = 3, -3  # so that drift and the error of counting matter
    gradient = posterior.evaluate(point)[1]
    differences = [
        (posterior.evaluate(point + step)[0] - posterior.evaluate(point - step)[0]) / 2e-6
        for step in 1e-6 * np.eye(len(point))
    ]
    assert gradient == pytest.approx(differences, abs=1e-6 * np.abs(gradient).max())

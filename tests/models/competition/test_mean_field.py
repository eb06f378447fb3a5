from dataclasses import replace

import numpy as np
import pytest
from scipy import special

from gause.core import estimates
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.models.competition.census import census
from gause.models.competition.mean_field import mean_field_threshold
from gause.models.competition.symmetric import Competitors

POOL = Competitors(25, birth=50, death=0.1, immigration=1, capacity=50)


def simulated(model, overlap):
    """Intervals for the number absent, ⟨n⟩ and σ_n."""
    community, rng = replace(model, overlap=overlap).community(), stream(1, overlap)
    runs = [census(community, burn_in=30, duration=250, interval=0.25, rng=rng) for _ in range(8)]
    values = [(run.absent, run.counts.mean(), run.counts.std()) for run in runs]
    return [estimates.mean(column) for column in np.transpose(values)]


@pytest.mark.parametrize("model", [POOL, replace(POOL, death=27, capacity=80)])
def test_the_exact_engine_puts_the_threshold_within_a_tenth_of_it(model):
    found = mean_field_threshold(model)
    (fewer, larger, sd_below), (more, smaller, sd_above) = (
        simulated(model, factor * found.overlap) for factor in (0.9, 1.1)
    )
    assert fewer.high < 1 < more.low
    assert smaller.high < found.mean < larger.low
    # σ_n itself moves by a tenth across this range, so it is read half way, at the threshold.
    assert 0.9 * found.sd < (sd_below.low + sd_above.low) / 2
    assert (sd_below.high + sd_above.high) / 2 < 1.1 * found.sd


@pytest.mark.parametrize("species", [10, 1000, 20_000])
def test_it_solves_the_closed_form_of_one_species(species):
    """P(n) ∝ (a)ₙ θⁿ / (n! (β)ₙ), where the others add to the death rate in β."""
    model = replace(POOL, species=species, capacity=2 * species)
    found = mean_field_threshold(model)
    a, theta = model.immigration / model.birth, model.birth * model.capacity / model.growth
    pressure = found.overlap * (species - 1) * found.mean
    beta = 1 + model.death * model.capacity / model.growth + pressure
    n = np.arange(10 * model.capacity)
    logs = special.gammaln(a + n) - special.gammaln(1 + n) - special.gammaln(beta + n)
    law = special.softmax(logs + n * np.log(theta))
    assert species * law[0] == pytest.approx(1, rel=1e-5)
    assert law @ n == pytest.approx(found.mean, rel=1e-6)
    assert law @ (n - found.mean) ** 2 == pytest.approx(found.sd**2, rel=1e-5)


@pytest.mark.parametrize(
    "changes",
    [{"death": 27, "capacity": 10}, {"birth": 0.11}],
    ids=["lost without overlap", "kept by immigration"],
)
def test_there_may_be_no_threshold(changes):
    assert mean_field_threshold(replace(POOL, **changes)) is None


@pytest.mark.parametrize("changes", [{"species": 1}, {"immigration": 0}])
def test_it_needs_competitors_and_immigrants(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        mean_field_threshold(replace(POOL, **changes))

import numpy as np
import pytest
from scipy import stats

from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines.langevin import final_log_densities
from tests.support.sampling import FALSE_ALARM, limit


def _runs(initial, count, **options):
    rng = stream(1)
    return np.exp([final_log_densities(initial, rng=rng, **options) for _ in range(count)])


def test_noise_in_growth_gives_a_lone_species_its_gamma_law():
    lone = _runs([1], 1000, overlap=1, intensity=0.5, until=15, step=0.01, form="growth")
    law = stats.gamma(2 / 0.5**2 - 1, scale=0.5**2 / 2)
    assert stats.kstest(lone[:, 0], law.cdf).pvalue > FALSE_ALARM


def test_weak_noise_in_density_gives_the_linear_variance():
    lone = _runs([1], 1000, overlap=0.5, intensity=0.02, until=8, step=0.01, form="density")
    assert stats.kstest(lone[:, 0], stats.norm(1, 0.01 / np.sqrt(2)).cdf).pvalue > FALSE_ALARM


def test_noise_in_density_absorbs_as_it_does_a_brownian_motion():
    lone = _runs([0.01], 1000, overlap=1, intensity=1, until=1e-4, step=1e-8, form="density")
    expected = 2 * stats.norm.cdf(-1)  # by reflection, from one standard deviation away
    error = np.sqrt(expected * (1 - expected) / len(lone))
    assert np.mean(lone == 0) == pytest.approx(expected, abs=limit(1) * error)


@pytest.mark.parametrize("form", ["growth", "density"])
def test_without_noise_every_form_reaches_the_equilibrium(form):
    final = _runs([0.1, 0.9, 0], 1, overlap=0.25, intensity=0, until=60, step=0.05, form=form)
    assert final[0] == pytest.approx([0.8, 0.8, 0])


def test_an_unknown_form_is_refused():
    with pytest.raises(InputError, match="form must be one of"):
        _runs([1], 1, overlap=0.5, intensity=1, until=1, step=0.1, form="additive")

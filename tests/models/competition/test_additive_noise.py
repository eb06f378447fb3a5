import numpy as np
import pytest
from scipy import stats

from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines.exponential import exp
from gause.models.competition.langevin import final_log_densities, final_log_densities_of_runs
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


def _plain(start, rng, form, shared, overlap=0.6, noise=0.3, step=0.02, steps=50):
    density = np.array(start)
    for _ in range(steps):
        kicks = np.sqrt(step) * rng.standard_normal(1 if shared else len(density))
        others = density.sum() - density
        growth = 1 - density - overlap * others
        if form == "density":
            moved = density + density * growth * step - noise * kicks
            density = np.where(density > 0, np.maximum(moved, 0), 0)
        else:
            spread = noise * others if form == "overlap" else noise
            density = density * np.exp((growth - spread**2 / 2) * step - spread * kicks)
    return density


@pytest.mark.parametrize("shared", [True, False])
@pytest.mark.parametrize("form", ["overlap", "growth", "density"])
def test_runs_side_by_side_are_those_of_a_plain_loop_and_of_each_alone(form, shared):
    starts, runs = stream(2).random((91, 3)), range(91)
    options = {"overlap": 0.6, "intensity": 0.5, "until": 1, "step": 0.02}
    options |= {"form": form, "shared": shared}
    together = final_log_densities_of_runs(starts, rngs=[stream(k) for k in runs], **options)
    expected = [_plain(starts[k], stream(k), form, shared) for k in runs]
    assert np.exp(together) == pytest.approx(np.array(expected), rel=1e-10)
    for k in (0, 79, 90):
        assert np.array_equal(together[k], final_log_densities(starts[k], rng=stream(k), **options))


def test_the_exponential_is_numpys_to_the_last_places():
    points = np.append(stream(3).uniform(-708, 709, 5000), stream(4).normal(size=5000))
    found, expected = np.array([exp(x) for x in points]), np.exp(points)
    assert np.all(np.abs(found - expected) <= 2 * np.spacing(expected))
    assert [exp(x) for x in (-np.inf, -800.0, 0.0, 800.0, np.inf)] == [0, 0, 1, np.inf, np.inf]
    assert np.isnan(exp(np.nan))

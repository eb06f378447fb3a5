import numpy as np
import pytest
from scipy import integrate, linalg

from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines import linear_noise, ode
from gause.models.disorder.fluctuations import predict
from gause.models.disorder.matrices import random_community
from tests.support.sampling import means_agree, runs_of


def everyone(community):
    return np.ones(community.size, bool)


@pytest.mark.parametrize("window", [0.01, 1, 40])
def test_a_logistic_species_is_an_ornstein_uhlenbeck_process(window):
    growth, volume = 0.7, 50
    community = Community.from_glv([[-1]], growth, volume=volume)
    found = predict(community, everyone(community), window=window)
    variance, scaled = growth / volume, growth * window
    seen = variance * (1 - 2 * (np.expm1(-scaled) + scaled) / scaled**2)
    assert found.stationary == pytest.approx([variance])
    assert found.absolute == pytest.approx(seen)
    assert found.relative == pytest.approx(seen / (growth**2 + variance))


@pytest.mark.parametrize("correlation", [-1, 0, 1])
def test_the_exact_engine_shows_the_windowed_variance_and_not_the_stationary(correlation):
    volume, window = 2000, 4
    community = random_community(
        4, mean=-1, variance=0.2, correlation=correlation, volume=volume, rng=stream(3)
    )
    found = predict(community, everyone(community), window=window)
    start = np.rint(found.equilibrium * volume).astype(int)
    runs = runs_of(community, start, 300, until=8 + window, average_from=8)
    seen = [(run.mean_square - run.mean**2) / volume**2 for run in runs]
    assert means_agree(seen, found.windowed)
    assert not means_agree(seen, found.stationary)


def test_on_the_survivors_of_the_ode_it_agrees_with_the_engine_and_with_quadrature():
    community = random_community(20, mean=-1, variance=1, correlation=0, volume=100, rng=stream(1))
    density = ode.integrate(community, 1.0, until=5000).final
    kept = density > 1e-6
    found = predict(community, kept, window=40)
    assert 0 < kept.sum() < community.size
    assert found.equilibrium == pytest.approx(density, abs=1e-6)
    sd = linear_noise.fluctuations(community, found.equilibrium) / community.volume
    assert found.stationary == pytest.approx(np.nan_to_num(sd**2))

    jacobian = community.jacobian(found.equilibrium)[np.ix_(kept, kept)]
    births, _ = community.rates(found.equilibrium * community.volume)
    noise = np.diag(2 * births[kept]) / community.volume**2
    covariance = linalg.solve_continuous_lyapunov(jacobian, -noise)
    of_the_mean, _ = integrate.quad_vec(
        lambda lag: 2 * (40 - lag) / 40**2 * linalg.expm(jacobian * lag) @ covariance, 0, 40
    )
    assert found.windowed[kept] == pytest.approx(np.diag(covariance - of_the_mean))


def test_a_survivor_on_its_way_out_is_dropped():
    community = Community.from_glv([[-1, -0.5], [-1.1, -1]], 1.0, volume=100)
    found = predict(community, everyone(community), window=40)
    assert found.equilibrium == pytest.approx([1, 0])
    assert found.stationary == pytest.approx([0.01, 0])


@pytest.mark.parametrize("survivors", [[True, True], [False, False]])
def test_there_is_no_prediction_at_a_saddle_or_without_survivors(survivors):
    community = Community.from_glv([[-1, -2], [-2, -1]], 1.0, volume=100)
    assert predict(community, np.array(survivors), window=40) is None


@pytest.mark.parametrize(("immigration", "window"), [(0.1, 40), (0, 0)])
def test_immigration_and_an_empty_window_are_refused(immigration, window):
    community = Community.from_glv([[-1]], 1.0, immigration=immigration)
    with pytest.raises(InputError):
        predict(community, everyone(community), window=window)

"""The one-species chain, against a closed form, exact runs and drawn matrices."""

import numpy as np
import pytest

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact, ode
from gause.models.disorder.matrices import random_community
from gause.models.disorder.theory import fixed_point
from gause.models.single_species import Chain
from tests.support.sampling import within_error


def test_a_declining_population_is_a_branching_process():
    times = np.array([0.5, 1, 3])
    decay = np.exp(-times)
    one = 2 * (1 - decay) / (2 - decay)
    assert Chain(1, 2, 1e-4).extinct_by(times, 3) == pytest.approx(one**3, rel=1e-3)


def test_exact_runs_die_out_as_often():
    community, rng = Community(1, birth=2, death=1.7, harm=0.02), stream(1)
    lost = [exact.run(community, 30, until=15, rng=rng).final[0] == 0 for _ in range(3000)]
    assert within_error(np.mean(lost), Chain(2, 1.7, 0.02).extinct_by([15], 30)[0], len(lost))


def test_the_rates_are_those_of_a_large_drawn_community():
    """With feedback, crowding is a species' self-limitation once the others have settled."""
    ensemble = {"mean": -1, "variance": 1, "correlation": -1, "volume": 100}
    community = random_community(600, rng=stream(1), **ensemble)
    density = ode.integrate(community, 1.0, until=100).final
    alive = density > 1e-3
    response = -np.diag(np.linalg.inv(community.matrix[np.ix_(alive, alive)]))
    chain = Chain.in_random_community(0.2, species=600, feedback=True, **ensemble)
    # The chain takes the ensemble's mean abundance, and leaves out that a predator thins its prey.
    point = fixed_point(mean=-1, variance=1, correlation=-1)
    gain = ((chain.birth - 1) / point.abundance - point.susceptibility / 2) * density.mean()
    assert gain == pytest.approx(np.mean(community.benefit @ density) * 100, rel=0.01)
    assert 100 * chain.crowding == pytest.approx(1 / response.mean(), rel=0.03)
    assert (chain.birth - chain.death) / chain.crowding == pytest.approx(20)

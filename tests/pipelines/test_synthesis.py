"""What the stages of our own study add to the engines."""

import numpy as np
import pytest

from gause.core.community import Community
from gause.core.seeds import stream
from gause.models.competition.model import competition_community
from gause.models.disorder.matrices import random_community
from gause.models.foodweb.symmetric import FoodWeb
from pipelines.synthesis.habitats import in_patches, with_batches
from pipelines.synthesis.patches import held_at
from pipelines.synthesis.uneven import competitors, relative_overlaps
from pipelines.synthesis.webs import with_even_turnover
from tests.support.sampling import limit


def test_batches_move_the_mean_flow_and_lose_nobody():
    engine = in_patches(Community(2), 2, 0, 1e9, np.array([[-0.5, 0.5], [0.5, -0.5]]))
    start, rng = np.array([[7.0, 100], [3, 0]]), stream(1)
    ends = np.array([with_batches(engine, start, 1, [0.5, 1], rng)[-1] for _ in range(400)])
    assert np.all(ends[:, :, 0] == [7, 3]) and np.all(ends[:, :, 1].sum(axis=1) == 100)
    stayed = ends[:, 0, 1]
    assert abs(stayed.mean() - 50 * (1 + np.exp(-1))) < limit(1) * stayed.std() / 20


def test_held_species_have_the_same_rates_there_and_nowhere_feel_each_other():
    community = random_community(6, mean=-1, variance=1, correlation=0, volume=10, rng=stream(1))
    density = stream(2).random(6)
    held = held_at(community, density)
    np.testing.assert_allclose(held.rates(10 * density), community.rates(10 * density))
    np.testing.assert_allclose(held.matrix, -np.eye(6))


def test_even_turnover_keeps_the_ode():
    web = FoodWeb(300)
    community = web.trophic_web((3, 2, 1)).community(50)
    counts = 50 * np.repeat(web.equilibrium((3, 2, 1)), [1, 3, 2, 1])
    even = with_even_turnover(community, counts)
    assert even.growth == pytest.approx(community.growth)
    assert np.array_equal(even.matrix, community.matrix)
    births = even.rates(counts)[0] / counts
    assert births[1:].min() == pytest.approx(births[1])


def test_competitors_are_those_of_the_papers_and_partners_help_each_other():
    rates = {"birth": 50, "death": 10, "immigration": 1, "capacity": 25}
    even = competitors(0.3 * relative_overlaps(3, {"spread": 0}, stream(1)), rates)
    assert even.harm == pytest.approx(competition_community(3, overlap=0.3, **rates).harm)
    paired = competitors(relative_overlaps(5, {"spread": 0.8, "partners": -0.5}, stream(1)), rates)
    assert np.argwhere(paired.benefit).tolist() == [[0, 1], [1, 0], [2, 3], [3, 2]]

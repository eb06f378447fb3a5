"""The communities on which leaping is measured."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from gause.core.checks import Ints
from gause.core.community import Community
from gause.core.seeds import stream
from gause.models.competition.symmetric import Competitors
from gause.models.disorder.matrices import random_community
from gause.models.foodweb.trophic import TrophicWeb
from tests.support.paths import PUBLISHED

STEIN = PUBLISHED / "stein2013/stein_parameters.csv"


class Case(NamedTuple):
    name: str
    community: Community
    initial: Ints
    until: float
    runs: int = 0
    stop_at_loss: bool = False


def stein(volume: float, until: float = 100, runs: int = 0) -> Case:
    table = pd.read_csv(STEIN).iloc[:11]
    matrix, growth = table.iloc[:, 1:12].to_numpy(float), table["Growth"].to_numpy(float)
    community = Community.from_glv(matrix, growth, volume=volume)
    return Case(f"Stein, V = {volume:g}", community, np.full(11, int(volume / 10)), until, runs)


def communities() -> list[Case]:
    """For comparison with the exact engine. All are large enough for leaps to be taken."""
    noise = random_community(10, mean=-1, variance=1, correlation=0, volume=100, rng=stream(0))
    competitors = Competitors(5, 50, 0.1, 1, 50, 0.5).community()
    web = TrophicWeb(
        [np.ones((2, 1)), np.ones((1, 2))],
        resource=20,
        gain=0.5,
        damage=5,
        overlap=0.3,
        mortality=1,
    )
    levels = np.maximum(np.rint(web.equilibrium() * 15), 5).astype(np.int64)
    cycle = Community.from_glv([[0, -1], [1, 0]], [1, -1], volume=100)
    cases = [
        Case("Random community, N = 10, V = 100", noise, np.full(10, 100), 20, 30_000),
        Case("Competitors with immigration, S = 5", competitors, np.full(5, 17), 0.5, 30_000),
        Case("Trophic web, V = 15", web.community(15), levels, 3, 30_000),
        # Without its predator the prey would grow for ever.
        Case("Predator and prey, V = 100", cycle, np.full(2, 100), 70, 30_000, stop_at_loss=True),
    ]
    if STEIN.is_file():
        cases.append(stein(300, 25, 20_000))
    return cases + [_small(seed) for seed in range(3)]


def _small(seed: int) -> Case:
    """Three species with every kind of rate, and enough self-limitation to stay bounded."""
    rng, volume = stream(3, seed), 40
    death = rng.uniform(0, 5, 3)
    community = Community(
        3,
        immigration=rng.choice([0, 0, 1], 3),
        birth=death + rng.uniform(0.3, 1.5, 3),
        death=death,
        benefit=rng.uniform(0, 0.3, (3, 3)) / volume,
        harm=(rng.uniform(0, 1, (3, 3)) + np.eye(3)) / volume,
    )
    return Case(f"Random rates {seed + 1}, 3 species", community, np.full(3, 20), 6, 30_000)


def chains() -> list[Case]:
    """Single species, for comparison with the master equation."""
    plain = Community(1, birth=1, harm=1 / 8)
    lasting = Community(1, birth=10, death=9, harm=1 / 100)
    fed = Community(1, birth=20, death=19, immigration=5, harm=1 / 100)
    return [
        Case("Logistic, V = 8", plain, np.array([8]), 100, 50_000),
        Case("Logistic with turnover, V = 100", lasting, np.array([100]), 100, 30_000),
        Case("The same with immigration", fed, np.array([100]), 20, 40_000),
    ]

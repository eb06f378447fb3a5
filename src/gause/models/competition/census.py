"""The stationary state of many competitors, by exact simulation."""

from dataclasses import dataclass

import numpy as np

from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines import exact
from gause.models.competition.model import full_community


@dataclass(frozen=True)
class Census:
    """The counts of one run (times × species), taken after its burn-in."""

    counts: Ints

    @property
    def absent(self) -> float:
        """The mean number of species without individuals: S P(0)."""
        return float(np.mean(self.counts == 0) * self.counts.shape[1])

    def abundance_distribution(self) -> Floats:
        """P(n): the share of species with n individuals."""
        return np.bincount(self.counts.ravel()) / self.counts.size


def census(
    community: Community,
    *,
    burn_in: float,
    duration: float,
    interval: float,
    empty: bool = False,
    rng: np.random.Generator,
) -> Census:
    """Count every `interval` for `duration`, after `burn_in`.

    Runs from a full and from an `empty` community approach the stationary richness from opposite
    sides, so their agreement shows that the burn-in was long enough.
    """
    duration = checks.number("duration", duration, above=0)
    samples = max(round(duration / checks.number("interval", interval, above=0)), 1)
    times = checks.number("burn_in", burn_in, least=0) + interval * np.arange(1, samples + 1)
    initial = 0 if empty else full_community(community)
    return Census(exact.run(community, initial, until=times[-1], times=times, rng=rng).counts)

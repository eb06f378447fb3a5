"""The random communities that the stages of this study draw."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact, ode
from gause.models.disorder.matrices import random_community
from gause.models.disorder.observables import Comparison, compare
from pipelines.stage import Section


def in_whole_individuals(density: np.ndarray, volume: float) -> np.ndarray:
    """The ODE's densities as a census would find them: the control, which lacks only chance."""
    return np.rint(density * volume) / volume


class Draw(NamedTuple):
    """One matrix of one experiment. The volume does not change which matrix it is."""

    seed: int
    experiment: str
    settings: Section  # `noise.community`
    volume: float
    correlation: float
    variance: float
    replicate: int

    @property
    def labels(self) -> dict[str, float]:
        return {key: getattr(self, key) for key in ("correlation", "variance", "replicate")}

    def community(self) -> Community:
        return random_community(
            self.settings["species"],
            mean=self.settings["mean"],
            variance=self.variance,
            correlation=self.correlation,
            volume=self.volume,
            rng=self._stream("matrix"),
        )

    def compare(self, averages: Section) -> Iterator[tuple[float, Comparison | None]]:
        """Both models at each horizon of `noise.averages`."""
        comparisons = compare(
            self.community(),
            self.settings["initial"],
            max_abundance=self.settings["max_abundance"],
            rng=self._stream("events", self.volume),
            **averages,
        )
        return zip(averages["horizons"], comparisons, strict=True)

    def integrate(self, community: Community, times: np.ndarray) -> ode.Trajectory:
        limit, initial = self.settings["max_abundance"] * community.size, self.settings["initial"]
        return ode.integrate(community, initial, until=times[-1], times=times, max_density=limit)

    def simulate(self, community: Community, times: np.ndarray, run: int = 0) -> exact.Run:
        return exact.run(
            community,
            round(self.settings["initial"] * self.volume),
            until=times[-1],
            times=times,
            max_population=round(self.settings["max_abundance"] * community.size * self.volume),
            rng=self._stream("events", self.volume, run),
        )

    def _stream(self, *identity: str | float) -> np.random.Generator:
        return stream(self.seed, self.experiment, *self.labels.values(), *identity)

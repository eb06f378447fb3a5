"""Replicated runs of one metacommunity, and their tables."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.seeds import stream
from gause.models.metacommunity.mean_field import mean_field
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.path import Path
from gause.models.metacommunity.two_species import run_pairs
from pipelines.stage import Section

COURSE = ["log_one", "log_mean", "mean", "error", "mean_field"]  # the values of `Trial.course`


class Trial(NamedTuple):
    """One setting. Its `labels` become columns, and with the seed decide its random streams."""

    seed: int
    experiment: str
    labels: dict[str, Any]
    model: Metacommunity
    initial: Any
    times: Floats

    def paths(self, runs: int, **options: Any) -> list[Path]:
        streams = (
            stream(self.seed, self.experiment, *self.labels.values(), k) for k in range(runs)
        )
        span = {"until": self.times[-1], "times": self.times} | options
        return run_pairs(self.model, self.initial, rngs=list(streams), **span)

    def mean_field(self) -> Path:
        return mean_field(self.model, self.initial, until=self.times[-1], times=self.times)

    def table(self, axis: str, values: Any, **columns: Any) -> pd.DataFrame:
        """Arrays of shape `values` × patches × species, or patches × species, as tidy rows."""
        shape = (len(values), *self.model.shape)
        first, patch, species = np.indices(shape).reshape(3, -1)
        index = {axis: np.asarray(values)[first], "patch": patch + 1, "species": species + 1}
        data = {name: np.broadcast_to(array, shape).ravel() for name, array in columns.items()}
        return pd.DataFrame(self.labels | index | data)

    def course(self, paths: list[Path]) -> pd.DataFrame:
        """One run, the mean of all with its error, their mean logarithm, and the mean field."""
        logs = np.array([path.log_biomass for path in paths])
        biomass = np.exp(logs)
        return self.table(
            "time",
            self.times,
            log_one=logs[0],
            log_mean=logs.mean(axis=0),
            mean=biomass.mean(axis=0),
            error=biomass.std(axis=0, ddof=1) / np.sqrt(len(paths)),
            mean_field=self.mean_field().biomass,
        )

    def exponents(self, paths: list[Path]) -> pd.DataFrame:
        """Each run's Lyapunov exponents, over the second half of the time."""
        slopes = [path.exponents(since=self.times[-1] / 2) for path in paths]
        return self.table("replicate", range(len(paths)), exponent=slopes)


def allee_trials(
    seed: int, name: str, rates: Section, refuge: Section, allee: Section, times: Floats
) -> Callable[[float], Trial]:
    """The trial of Figs 5 and 6 at any dispersal."""

    def trial(dispersal: float) -> Trial:
        model = refuge_model(rates, refuge, dispersal, allee=allee["allee"])
        return Trial(seed, name, {"dispersal": dispersal}, model, refuge["initial"], times)

    return trial


def refuge_model(
    rates: Section, refuge: Section, dispersal: float, **changes: Any
) -> Metacommunity:
    """The two patches of Figs 2 to 6."""
    return Metacommunity(refuge["connectivity"], dispersal=[0, dispersal], **rates | changes)

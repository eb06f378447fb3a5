"""The table `fit`, which `gause fit` writes: where a scenario came from, and what to beware of."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from pydantic import BaseModel, ConfigDict, Field

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io.formats import read_arrays
from gause.io.text import read_bytes
from gause.scenarios.keys import Context, Values
from gause.scenarios.sources import file_of
from gause.simulation.lotka_volterra import Setup
from gause.source.hashes import bytes_hash


class FitKeys(BaseModel):
    """Where the draws came from. `gause fit` writes it, and `gause audit` reads it.

    Attributes:
        counts: The file of the counts.
        counts_hash: Its hash at the time of the fit.
        draws: The file of the draws.
        draws_hash: Its hash.
        seed: That of the fit.
        source_hash: Of the source that made the fit.
        settings: The keys that the fit was given.
        warnings: They are repeated in every answer.
    """

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)

    counts: str
    counts_hash: str
    draws: str
    draws_hash: str
    seed: int
    source_hash: str
    settings: dict[str, Values] = Field(default_factory=dict)
    warnings: list[str] = Field(default_factory=list)

    def tell(self, context: Context) -> None:
        """Once the draws have been read."""
        context.warnings += [f"from the fit: {text}" for text in self.warnings]
        if context.files.get(self.draws, self.draws_hash) != self.draws_hash:
            context.warnings.append(f"{self.draws} is not the file that the fit wrote")
        path = os.path.normpath(context.locate(self.counts))
        context.origins[path] = self.counts_hash
        with suppress(InputError):  # they need not travel with the scenario
            if not context.sealed and bytes_hash(read_bytes(Path(path))) != self.counts_hash:
                context.warnings.append(f"{path} has changed since it was fitted: fit it again")


class Drawn(NamedTuple):
    """An array of a fit's draws, and the species along its last axis."""

    values: Floats
    species: list[str]

    def places(self) -> pd.Series:
        """To be read like any table by name, which shows how to arrange the draws."""
        return pd.Series(np.arange(len(self.species), dtype=float), self.species)


def drawn_by_fit(key: str, value: Values, context: Context, axes: int) -> Drawn | None:
    """The draws that a value such as `{ file = "draws.npz", sheet = "volume" }` names, if any."""
    file = file_of(value)
    if not isinstance(value, Mapping) or file is None or isinstance(file, pd.DataFrame):
        return None
    if context.sealed and isinstance(file, str):
        return None
    arrays = read_arrays(context.fetch(file))
    values, matrix = arrays.get(str(value.get("sheet"))), arrays.get("matrix")
    if values is None or matrix is None or values.shape != matrix.shape[:axes]:
        return None
    return Drawn(checks.array(key, values, values.shape, least=0), arrays["species"].tolist())


def with_drawn_noise(setup: Setup, volumes: Drawn | None, noise: Drawn | None) -> Setup:
    """`setup` was built with the median volume, and with the `places` of the noise."""
    draws, environment = setup.draws, setup.environment
    if noise and environment:
        each = noise.values[:, environment.sd.reshape(-1, setup.community.size)[0].astype(int)]
        environment = replace(environment, sd=np.median(each, axis=0))
        draws = draws and replace(draws, environment_sd=_paired(each, len(draws)))
    if volumes and draws:
        draws = replace(draws, volumes=_paired(volumes.values, len(draws)))
    return replace(setup, draws=draws, environment=environment)


def _paired(values: Floats, draws: int) -> Floats:
    if len(values) != draws:
        raise InputError(
            f"there are {draws:,} draws of the rates, but {len(values):,} of the fit's volume and "
            "environment.sd: give those as numbers"
        )
    return values

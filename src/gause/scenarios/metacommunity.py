"""`model = "metacommunity"`."""

import warnings
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np
from pydantic import Field

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import GauseWarning, InputError
from gause.io.names import positions
from gause.io.patches import Patches, patches_in
from gause.metacommunity import landscape
from gause.metacommunity.model import Metacommunity
from gause.scenarios.keys import Context, FileKeys, Values

_LANDSCAPE_KEYS = {"geographic", "refuges", "emigration", "distance_scale", "normalise"}


@dataclass(frozen=True)
class SpatialSetup:
    model: Metacommunity
    biomass: Floats
    extinct_below: Floats


class MetacommunityKeys(FileKeys):
    growth: Values
    capacity: Values
    dispersal: Values
    interaction: Values = 0.0
    allee: Values = None
    noise: Values = 0.0
    species: int | list[str] | None = None
    initial: Values = None
    extinct_below: Values = None
    connectivity: Values = None
    patches: Values = None
    geographic: bool | None = None
    refuges: list[int | str] = Field(default_factory=list)
    emigration: float = 0.1
    distance_scale: float | None = None
    normalise: Literal["source", "destination"] = "source"

    def build(self, context: Context) -> SpatialSetup:
        if (self.connectivity is None) == (self.patches is None):
            raise InputError("give either connectivity or patches")
        if self.patches is None and (unused := sorted(_LANDSCAPE_KEYS & self.model_fields_set)):
            raise InputError(
                f"{unused[0]} shapes a landscape of patches, so it cannot go with connectivity"
            )
        names, links = (
            (None, self.connectivity) if self.patches is None else self._landscape(context)
        )
        rates = ("growth", "capacity", "dispersal", "interaction", "allee", "noise", "species")
        model = Metacommunity(
            links,
            patches=names,
            conservative=self.normalise == "source",
            **{key: getattr(self, key) for key in rates},
        )
        scale = np.where(model.capacity < np.inf, model.capacity, 1)
        initial = scale / 2 if self.initial is None else self.initial
        below = 1e-9 * scale if self.extinct_below is None else self.extinct_below
        return SpatialSetup(
            model,
            model.per_patch("initial", initial, least=0),
            model.per_patch("extinct_below", below, least=0),
        )

    def _landscape(self, context: Context) -> tuple[list[str] | None, Floats]:
        if (source := context.source(self.patches)) is None:
            found = Patches(None, checks.floats("patches", self.patches), bool(self.geographic))
        else:
            found = self.reader().read(source, partial(patches_in, geographic=self.geographic))
        distance, scale = (
            landscape.distances(found.coordinates, geographic=found.geographic),
            self.distance_scale,
        )
        if scale is None:
            # The paper's scale of 1 means nothing in kilometres.
            nearest = distance.min(axis=0, where=distance > 0, initial=np.inf).mean()
            scale = nearest if found.geographic and nearest < np.inf else 1.0
        space = "on the globe" if found.geographic else "on a plane"
        context.notes.append(
            f"{len(distance)} patches {space}. Dispersal falls by a factor e over "
            f"{scale:.4g}{' km' * found.geographic} (distance_scale)."
        )
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", GauseWarning)
            links = landscape.connectivity(
                distance,
                refuges=[_patch_index(refuge, found) for refuge in self.refuges],
                emigration=self.emigration,
                scale=checks.number("distance_scale", scale, above=0),
                normalise=self.normalise,
            )
        context.warnings += [str(each.message) for each in caught]
        return found.names, links


def _patch_index(refuge: int | str, found: Patches) -> int:
    """A patch is given by its name, or by its number from 1."""
    if isinstance(refuge, int):
        return checks.whole("a refuge", refuge, least=1, most=len(found.coordinates)) - 1
    (index,) = positions([refuge], found.names or [])
    if index is None:
        raise InputError(f"refuges: there is no patch called {refuge!r}")
    return index

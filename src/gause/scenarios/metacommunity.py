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
from gause.io.reading import Known
from gause.io.tables import Table
from gause.metacommunity.model import Metacommunity
from gause.scenarios.inputs import Inputs
from gause.scenarios.kernel import default_scale, scale_warnings
from gause.scenarios.keys import Context, Keys, Species, Values
from gause.scenarios.roster import Roster
from gause.scenarios.spatial import spatial_values

_LANDSCAPE_KEYS = {"geographic", "refuges", "emigration", "distance_scale", "normalise"}
_BY_SPECIES = ("growth", "dispersal", "allee", "noise")
_BY_PATCH = ("capacity", "initial", "extinct_below")


@dataclass(frozen=True)
class SpatialSetup:
    model: Metacommunity
    biomass: Floats
    extinct_below: Floats
    places: Patches | None = None  # if the patches have coordinates


class MetacommunityKeys(Keys):
    tables = ("patches", "connectivity", "interaction", *_BY_SPECIES, *_BY_PATCH)

    growth: Values
    capacity: Values
    dispersal: Values
    interaction: Values = 0.0
    allee: Values = None
    noise: Values = 0.0
    species: Species = None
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
        inputs = Inputs(self, context, self.species)
        patches, found, sites = Roster("patch", context), None, None
        if self.patches is None:
            given = inputs.matrix("connectivity", None, patches)
            patches.enrol(given)
            links = checks.square("connectivity", given.values)
        else:
            found, sites = self._patches(inputs)
            links = self._links(found, sites, context)
            patches.size, patches.names = len(links), found.names
            if not found.names:
                patches.aliases.append([str(k + 1) for k in range(len(links))])

        rates = inputs.read({"interaction": 0}, _BY_SPECIES)
        rates |= spatial_values(inputs, _BY_PATCH, patches, sites)
        inputs.sources.require_where_used()
        initial, below = rates.pop("initial", None), rates.pop("extinct_below", None)
        model = Metacommunity(
            links,
            species=inputs.species.names or inputs.species.size,
            patches=patches.names,
            conservative=self.normalise == "source",
            **rates,
        )
        scale = np.where(model.capacity < np.inf, model.capacity, 1)
        return SpatialSetup(
            model,
            model.per_patch("initial", scale / 2 if initial is None else initial, least=0),
            model.per_patch("extinct_below", 1e-9 * scale if below is None else below, least=0),
            found,
        )

    def _patches(self, inputs: Inputs) -> tuple[Patches, Table | None]:
        if "patches" not in inputs.sources:
            coordinates = checks.floats("patches", self.patches)
            return Patches(None, coordinates, bool(self.geographic)), None
        interpret = partial(patches_in, geographic=self.geographic)
        reading = inputs.sources.choose("patches", interpret, Known())
        return inputs.sources.take("patches", reading), reading.table

    def _links(self, found: Patches, sites: Table | None, context: Context) -> Floats:
        from gause.metacommunity import landscape  # slow to import

        distance = landscape.distances(found.coordinates, geographic=found.geographic)
        if self.distance_scale is None:
            scale = default_scale(distance, geographic=found.geographic)
        else:
            scale = checks.number("distance_scale", self.distance_scale, above=0)
        space, unit = ("on the globe", " km") if found.geographic else ("on a plane", "")
        context.notes.append(
            f"{len(distance)} patches {space}. Dispersal falls by a factor e over "
            f"{scale:.4g}{unit} (distance_scale)."
        )
        thinned = sites is not None and len(sites) < len(sites.whole)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", GauseWarning)
            links = landscape.connectivity(
                distance,
                refuges=[_patch_index(refuge, found, thinned) for refuge in self.refuges],
                emigration=self.emigration,
                scale=scale,
                normalise=self.normalise,
            )
        context.warnings += [str(each.message) for each in caught]
        context.warnings += scale_warnings(distance, scale)
        return links


def _patch_index(refuge: int | str, found: Patches, thinned: bool) -> int:
    """A patch is given by its name, or by its number from 1 unless some were left out."""
    (named,) = positions([str(refuge)], found.names or [])
    if isinstance(refuge, str) or thinned:
        if named is None:
            raise InputError(f"refuges: there is no patch called {str(refuge)!r}")
        return named
    if named is None:
        return checks.whole("a refuge", refuge, least=1, most=len(found.coordinates)) - 1
    if named != refuge - 1 and 1 <= refuge <= len(found.coordinates):
        raise InputError(
            f'refuges: {refuge} may be a patch\'s name or its place in the file: write "{refuge}" '
            f'for the one, or "{(found.names or [])[refuge - 1]}" for the other'
        )
    return named

"""`model = "metacommunity"`."""

import warnings
from functools import partial
from typing import Any, Literal

import numpy as np
from pydantic import Field

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import GauseWarning, InputError, TooLargeError
from gause.io.names import is_counting, positions
from gause.io.patches import Patches, patches_in
from gause.io.reading import Known
from gause.io.tables import Table
from gause.models.metacommunity.model import MAX_PATCHES, Metacommunity
from gause.scenarios.inputs import Inputs
from gause.scenarios.kernel import default_scale, neighbour_warnings, scale_warnings
from gause.scenarios.keys import Context, Keys, Species, Values
from gause.scenarios.links import as_connectivity, distance_matrix
from gause.scenarios.name_index import NameIndex
from gause.scenarios.spatial import differs_by_patch, spatial_values
from gause.simulation.patches import SpatialSetup

_LANDSCAPE_KEYS = {"geographic", "refuges", "distance_scale", "normalise", "neighbours"}
_BY_SPECIES = ("growth", "dispersal", "allee", "noise")
_BY_PATCH = ("capacity", "initial", "extinct_below")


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
    neighbours: int | None = None
    normalise: Literal["source", "destination"] = "source"

    def build(self, context: Context) -> SpatialSetup:
        if (self.connectivity is None) == (self.patches is None):
            raise InputError("give either connectivity or patches")
        if self.patches is None and (unused := sorted(_LANDSCAPE_KEYS & self.model_fields_set)):
            raise InputError(
                f"{unused[0]} shapes a landscape of patches, so it cannot go with connectivity"
            )
        inputs = Inputs(self, context, self.species)
        patches, found, sites = NameIndex("patch", context), None, None
        if self.patches is None:
            given = inputs.matrix("connectivity", None, patches)
            patches.learn_from(given)
            if isinstance(given.values, np.ndarray):
                checks.square("connectivity", given.values)
            emigration = self.emigration if "emigration" in self.model_fields_set else None
            links = as_connectivity(given, emigration, context)
        else:
            found, sites, distance, names = self._patches(inputs)
            links = self._links(distance, names, found, sites, context)
            patches.size, patches.names = links.shape[0], names
            if not names:
                patches.aliases.append([str(k + 1) for k in range(links.shape[0])])

        local = ("growth",) if differs_by_patch(inputs, "growth", patches, sites) else ()
        rates = inputs.read({"interaction": 0}, [key for key in _BY_SPECIES if key not in local])
        rates |= spatial_values(inputs, (*local, *_BY_PATCH), patches, sites)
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

    def _patches(
        self, inputs: Inputs
    ) -> tuple[Patches | None, Table | None, Floats, list[str] | None]:
        """Any coordinates and their table, the distances, and the names."""
        from gause.models.metacommunity import landscape  # slow to import

        try:
            found, sites = self._coordinates(inputs)
            if self.neighbours is not None:
                distance = landscape.neighbour_distances(
                    found.coordinates, self.neighbours, geographic=found.geographic
                )
            elif len(np.atleast_2d(found.coordinates)) > MAX_PATCHES:
                raise TooLargeError(
                    f"{len(found.coordinates):,} patches are more than the {MAX_PATCHES:,} that "
                    "can all be linked: link each to its nearest few, as with neighbours = 8"
                )
            else:
                distance = landscape.distances(found.coordinates, geographic=found.geographic)
        except InputError:
            if (given := distance_matrix(inputs)) is None:
                raise
            for key in ("geographic", "neighbours"):
                if getattr(self, key) is not None:
                    raise InputError(
                        f"{key} is about coordinates, and patches holds distances"
                    ) from None
            return None, None, given.values, None if is_counting(given.names or ()) else given.names
        return found, sites, distance, found.names

    def _coordinates(self, inputs: Inputs) -> tuple[Patches, Table | None]:
        if "patches" not in inputs.sources:
            coordinates = checks.floats("patches", self.patches)
            return Patches(None, coordinates, bool(self.geographic)), None
        interpret = partial(patches_in, geographic=self.geographic)
        reading = inputs.sources.choose("patches", interpret, Known())
        return inputs.sources.take("patches", reading), reading.table

    def _links(
        self,
        distance: Floats,
        names: list[str] | None,
        found: Patches | None,
        sites: Table | None,
        context: Context,
    ) -> Floats:
        from gause.models.metacommunity import landscape  # slow to import

        if self.distance_scale is None:
            scale = default_scale(distance, geographic=found is None or found.geographic)
        else:
            scale = checks.number("distance_scale", self.distance_scale, above=0)
        space, unit = "at the given distances", ""
        if found is not None:
            space, unit = ("on the globe", " km") if found.geographic else ("on a plane", "")
        context.notes.append(
            f"{distance.shape[0]} patches {space}. Dispersal falls by a factor e over "
            f"{scale:.4g}{unit} (distance_scale)."
        )
        thinned = sites is not None and len(sites) < len(sites.whole)
        refuges = [
            _patch_index(each, names or [], distance.shape[0], thinned) for each in self.refuges
        ]
        kernel: dict[str, Any] = {"refuges": refuges, "emigration": self.emigration, "scale": scale}
        if self.neighbours is not None:
            if self.normalise != "source":
                raise InputError('neighbours needs normalise = "source"')
            context.warnings += neighbour_warnings(distance, scale, self.neighbours)
            return landscape.neighbour_connectivity(distance, **kernel)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", GauseWarning)
            links = landscape.connectivity(distance, normalise=self.normalise, **kernel)
        context.warnings += [str(each.message) for each in caught]
        context.warnings += scale_warnings(distance, scale)
        return links


def _patch_index(refuge: int | str, names: list[str], count: int, thinned: bool) -> int:
    """A patch is given by its name, or by its number from 1 unless some were left out."""
    (named,) = positions([str(refuge)], names)
    if isinstance(refuge, str) or thinned:
        if named is None:
            raise InputError(f"refuges: there is no patch called {str(refuge)!r}")
        return named
    if named is None:
        return checks.whole("a refuge", refuge, least=1, most=count) - 1
    if named != refuge - 1 and 1 <= refuge <= count:
        raise InputError(
            f'refuges: {refuge} may be a patch\'s name or its place in the file: write "{refuge}" '
            f'for the one, or "{names[refuge - 1]}" for the other'
        )
    return named

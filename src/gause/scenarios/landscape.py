"""The keys that give a model its patches, and the links between them."""

import warnings
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import GauseWarning, InputError, TooLargeError
from gause.io.names import is_counting, positions
from gause.io.patches import Patches, patches_in
from gause.io.reading import Known
from gause.io.tables import Table
from gause.io.values import Named
from gause.models.metacommunity.model import MAX_PATCHES
from gause.scenarios.inputs import Inputs
from gause.scenarios.kernel import default_scale, neighbour_warnings, scale_warnings
from gause.scenarios.keys import Context, Keys, Values
from gause.scenarios.links import distance_matrix
from gause.scenarios.name_index import NameIndex

SHAPING_KEYS = {"geographic", "refuges", "distance_scale", "normalise", "neighbours"}


class Land(NamedTuple):
    """ε; the patches' names and number; and any coordinates, with the table that held them."""

    links: Any
    patches: NameIndex
    places: Patches | None = None
    sites: Table | None = None

    @classmethod
    def of(
        cls,
        links: Any,
        patches: NameIndex,
        places: Patches | None = None,
        sites: Table | None = None,
    ) -> Self:
        """Patches without names go by their numbers."""
        if not patches.names:
            patches.aliases.append([str(k + 1) for k in range(patches.size or 0)])
        return cls(links, patches, places, sites)

    @property
    def size(self) -> int:
        return self.patches.size or 0

    def marked(self, key: str, chosen: Sequence[int | str]) -> NDArray[np.bool_]:
        """The patches that a key names or numbers."""
        names = self.patches.names or checks.names("patch", self.size)
        places = [_patch_index(key, each, names, self.size, self.sites) for each in chosen]
        return np.isin(np.arange(self.size), places)


class LandscapeKeys(Keys):
    """Where the patches lie, or how they are linked.

    Attributes:
        connectivity: A matrix whose columns are sources, or a list of `from`, `to` and a value.
        patches: Coordinates or distances. For `glv` also a number, and then a migrant goes to any
            other patch alike.
        geographic: Whether coordinates are degrees; by default the headings say. Then `x` is the
            longitude, and without headings the latitude comes first.
        refuges: Patches that nothing enters, by name or from 1.
        distance_scale: The kernel is exp(−distance / scale). By default it is 1; on the globe (in
            km) or with given distances, the mean distance to the nearest patch. If that disconnects
            the landscape, a warning proposes a scale.
        neighbours: Links each patch only to so many of its nearest, and to any that are as near as
            the last of them. It needs coordinates. Time and memory then grow in proportion to the
            patches.
    """

    connectivity: Values = None
    patches: Values = None
    geographic: bool | None = None
    refuges: list[int | str] = Field(default_factory=list)
    distance_scale: float | None = None
    neighbours: int | None = None

    def read_land(
        self,
        inputs: Inputs,
        as_links: Callable[[Named, Context], Floats],
        emigration: float,
        normalise: str = "source",
    ) -> Land:
        """`as_links` makes ε of the key connectivity. The other two shape it from distances."""
        if (self.connectivity is None) == (self.patches is None):
            raise InputError("give either connectivity or patches")
        patches = NameIndex("patch", inputs.context)
        if self.patches is not None:
            found, sites, distance, names = self._patches(inputs)
            links = self._links(
                distance, names, found, sites, inputs.context, emigration, normalise
            )
            patches.size, patches.names = links.shape[0], names
            return Land.of(links, patches, found, sites)
        if unused := sorted(SHAPING_KEYS & self.model_fields_set):
            raise InputError(
                f"{unused[0]} shapes a landscape of patches, so it cannot go with connectivity"
            )
        given = inputs.matrix("connectivity", None, patches)
        patches.learn_from(given)
        if isinstance(given.values, np.ndarray):
            checks.square("connectivity", given.values)
        return Land(as_links(given, inputs.context), patches)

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
        emigration: float,
        normalise: str,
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
        count = distance.shape[0]
        refuges = [
            _patch_index("refuges", each, names or [], count, sites) for each in self.refuges
        ]
        kernel: dict[str, Any] = {"refuges": refuges, "emigration": emigration, "scale": scale}
        if self.neighbours is not None:
            if normalise != "source":
                raise InputError('neighbours needs normalise = "source"')
            context.warnings += neighbour_warnings(distance, scale, self.neighbours)
            return landscape.neighbour_connectivity(distance, **kernel)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", GauseWarning)
            links = landscape.connectivity(distance, normalise=normalise, **kernel)
        context.warnings += [str(each.message) for each in caught]
        context.warnings += scale_warnings(distance, scale)
        return links


def _patch_index(
    key: str, patch: int | str, names: Sequence[str], count: int, sites: Table | None
) -> int:
    """A patch is given by its name, or by its number from 1 unless some were left out."""
    (named,) = positions([str(patch)], list(names))
    if isinstance(patch, str) or (sites is not None and len(sites) < len(sites.whole)):
        if named is None:
            raise InputError(f"{key}: there is no patch called {str(patch)!r}")
        return named
    if named is None:
        what = "a refuge" if key == "refuges" else f"a patch in {key}"
        return checks.whole(what, patch, least=1, most=count) - 1
    if named != patch - 1 and 1 <= patch <= count:
        raise InputError(
            f'{key}: {patch} may be a patch\'s name or its place in the file: write "{patch}" '
            f'for the one, or "{names[patch - 1]}" for the other'
        )
    return named

"""The keys that put a `glv` community into patches."""

import math
from dataclasses import replace
from numbers import Real
from typing import NamedTuple

import numpy as np

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError, TooLargeError
from gause.engines.forced.system import Space
from gause.io import limits
from gause.io.values import Named
from gause.models.metacommunity.model import MAX_SPARSE_PATCHES, checked_landscape
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Values
from gause.scenarios.landscape import SHAPING_KEYS, Land, LandscapeKeys
from gause.scenarios.links import as_connectivity
from gause.scenarios.name_index import NameIndex
from gause.scenarios.spatial import patch_vector, spatial_values
from gause.simulation.archipelago import Archipelago
from gause.simulation.lotka_volterra import Setup

MAX_POPULATIONS = 2 * 10**6


class Division(NamedTuple):
    """A habitat in patches. The arrays by population are patches × species."""

    land: Land
    volumes: Floats
    growth: Floats | None  # if it differs between the patches
    initial: Floats
    migration: Floats

    def mean(self, values: Floats) -> Floats:
        return np.average(values, axis=0, weights=self.volumes)

    def holding(self, region: Setup) -> Archipelago:
        links, names = self.land.links, self.land.patches.names
        if links is not None:
            links, _ = checked_landscape(links, names)
        offsets = 0 * self.initial if self.growth is None else self.growth - self.mean(self.growth)
        space = Space(self.volumes, offsets, self.migration, links)
        labels = checks.names("patch", names or len(self.volumes))
        return Archipelago(region, space, self.initial, labels, self.land.places)


class ArchipelagoKeys(LandscapeKeys):
    """Patches between which whole individuals move.

    Attributes:
        migration: The rate at which an individual sets out, for each species. Without it the
            patches are isolated, and a warning says so.
    """

    migration: Values = None

    @property
    def has_patches(self) -> bool:
        return self.patches is not None or self.connectivity is not None

    def find_land(self, inputs: Inputs) -> Land | None:
        if not self.has_patches:
            for key in sorted({"migration", *SHAPING_KEYS} & self.model_fields_set):
                raise InputError(f"{key} needs patches or connectivity")
            return None
        if not isinstance(self.patches, Real) or self.connectivity is not None:
            return self.read_land(inputs, _as_links, emigration=1.0)
        for key in sorted(SHAPING_KEYS & self.model_fields_set):
            raise InputError(f"{key} needs the patches' coordinates, and not only their number")
        count = checks.whole("patches", self.patches, least=1, most=MAX_SPARSE_PATCHES)
        return Land.of(None, NameIndex("patch", inputs.context, count))

    def divide(self, inputs: Inputs, land: Land, *, local_growth: bool) -> Division:
        """Once the matrix has been read."""
        local = ("growth", "initial") if local_growth else ("initial",)
        shape = land.size, inputs.species.size or 1
        if math.prod(shape) > (most := min(limits.current().cells, MAX_POPULATIONS)):
            raise TooLargeError(f"patches × species must be at most {most:,}")
        values = spatial_values(inputs, local, land.patches, land.sites)
        for key, found in values.items():
            own = shape if found.ndim == 2 else shape[1:]
            least = 0 if key == "initial" else -np.inf
            values[key] = np.broadcast_to(checks.array(key, found, own, least=least), shape)
        volumes = patch_vector(inputs, "volume", land.patches, land.sites)
        migration = inputs.read({}, ["migration"]).get("migration", 0.0)
        if self.migration is None and land.size > 1:
            inputs.context.warnings.append("no migration is given, so the patches are isolated")
        alone = land.size == 1 and self.connectivity is None  # so there is nowhere to go
        return Division(
            land,
            checks.array("volume", volumes, shape[:1], above=0),
            values.get("growth"),
            values["initial"],
            checks.array("migration", migration, shape[1:], least=0) * (not alone),
        )


def _as_links(given: Named, context: Context) -> Floats:
    """ε, scaled so that `migration` is the rate of leaving."""
    values = given.values
    if values.min() < 0:
        fastest = -values.diagonal().min()
        if fastest > 0 and not np.isclose(fastest, 1):
            context.notes.append(
                f"The connectivity was divided by {fastest:g}, so that migration is the rate of "
                "leaving the patches that lose most."
            )
        return values / fastest if fastest > 0 else values
    sums = values.sum(axis=0)
    if sums.max() > 1 + 1e-9 and not (values != values.T).sum():
        context.notes.append(f"Read {given.where} as weights, by which migrants choose a patch.")
        given = replace(given, values=values / np.where(sums > 0, sums, 1))
        return as_connectivity(given, 1.0, Context(context.locate, 0)) * (sums > 0)
    if sums.max() > 0:
        context.notes.append(
            f"Read {given.where} as the shares of migrants that settle. Any others are lost."
        )
    return as_connectivity(given, 1.0 if sums.max() else None, context, "individuals")

"""`model = "metacommunity"`."""

from typing import Literal

import numpy as np

from gause.core.checks import Floats
from gause.io.values import Named
from gause.models.metacommunity.model import Metacommunity
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Species, Values
from gause.scenarios.landscape import LandscapeKeys
from gause.scenarios.links import as_connectivity
from gause.scenarios.spatial import differs_by_patch, spatial_values
from gause.simulation.patches import SpatialSetup

_BY_SPECIES = ("growth", "dispersal", "allee", "noise")
_BY_PATCH = ("capacity", "initial", "extinct_below")


class MetacommunityKeys(LandscapeKeys):
    """The patches of Tejo et al. (2021), between which biomass disperses in random jumps.

    Attributes:
        growth: r, which may differ between patches.
        capacity: K, which may too.
        dispersal: b: the jumps from each patch in a unit of time.
        interaction: λ: a matrix of the effects between species. Negative entries harm.
        allee: a: the biomass below which a species declines.
        noise: The strength σ of environmental noise.
        species: A count or names. It may be left out where the tables show it.
        initial: The biomass at the start; by default half the capacity.
        extinct_below: A population with no more than this is absent; by default 10⁻⁹ of the
            capacity.
        emigration: The share of a patch's biomass that leaves in a jump.
        normalise: `"destination"` is the printed form of the kernel, which can create biomass.
    """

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
    emigration: float = 0.1
    normalise: Literal["source", "destination"] = "source"

    def build(self, context: Context) -> SpatialSetup:
        inputs = Inputs(self, context, self.species)
        land = self.read_land(inputs, self._as_links, self.emigration, self.normalise)
        links, patches, found, sites = land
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

    def _as_links(self, given: Named, context: Context) -> Floats:
        emigration = self.emigration if "emigration" in self.model_fields_set else None
        links = as_connectivity(given, emigration, context)
        if given.values.min() >= 0 and given.values.max():
            context.notes.append(
                f"Read {given.where} as the shares that settle. In a jump "
                f"{1 if emigration is None else emigration:g} of the biomass leaves (emigration), "
                "and what settles nowhere is lost."
            )
        return links

"""`model = "competition"`."""

from dataclasses import replace

from gause.competition.model import competition_community, full_community
from gause.core import checks
from gause.core.checks import Floats
from gause.engines.exact import initial_counts
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Keys, Setup, Species, Values

_VECTORS = ("birth", "death", "capacity", "immigration", "initial")


class CompetitionKeys(Keys):
    tables = ("overlap", *_VECTORS)

    species: Species = None
    birth: Values
    death: Values
    immigration: Values = 0.0
    capacity: Values
    overlap: Values = 0.0
    initial: Values = None

    def build(self, context: Context) -> Setup:
        inputs = Inputs(self, context, self.species)
        rates = inputs.read({"overlap": 1}, _VECTORS)
        initial = rates.pop("initial", None)
        community = competition_community(inputs.named_species(), **rates)
        if initial is None:
            return Setup(community, full_community(community))
        return Setup(community, checks.floats("initial", initial_counts(community, initial)))

    def capacities(self, context: Context) -> Floats:
        """K in the species' order, which the rates alone do not always show."""
        inputs = Inputs(self, replace(context, notes=[], warnings=[]), self.species)
        return inputs.read({"overlap": 1}, _VECTORS)["capacity"]

"""`model = "competition"`."""

from gause.core import checks
from gause.engines.leap import initial_counts
from gause.models.competition.model import competition_community, full_community
from gause.scenarios.events import EventfulKeys
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Species, Values
from gause.simulation.lotka_volterra import Setup

_VECTORS = ("birth", "death", "capacity", "immigration", "initial")


class CompetitionKeys(EventfulKeys):
    """The competitors of Capitán, Cuenda & Alonso (2015, 2017).

    Attributes:
        species: A count or names. It may be left out where the tables show it.
        birth: r⁺, for each individual.
        death: r⁻, for each individual when rare.
        immigration: μ: arrivals of each species in a unit of time.
        capacity: K, in individuals; `inf` for no competition.
        overlap: ρ: the harm from another species over that from one's own. A number or a matrix.
        initial: Individuals at the start. By default all species are present.
    """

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
        values = inputs.read({"overlap": 1}, (*_VECTORS, *self.event_keys()))
        rates = {key: values[key] for key in self.tables if key != "initial"}
        community = competition_community(inputs.named_species(), **rates)
        if "initial" in values:
            initial = checks.floats("initial", initial_counts(community, values["initial"]))
        else:
            initial = full_community(community)
        events, environment = self.take_events(values, community), self.take_environment(inputs)
        return Setup(community, initial, None, events, values["capacity"], environment)

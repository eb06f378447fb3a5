"""`model = "community"`: birth and death rates given apart, as in `Community`."""

from gause.core import checks
from gause.core.community import Community
from gause.scenarios.events import EventfulKeys
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Species, Values
from gause.simulation.lotka_volterra import Setup

_MATRICES = ("harm", "benefit")
_VECTORS = ("birth", "death", "immigration", "initial")


class CommunityKeys(EventfulKeys):
    """Any births and deaths. The rates are per individual.

    Attributes:
        species: Their names, or a file of them. By default, those in the tables.
        immigration: Arrivals in a unit of time.
        birth: The birth rate when rare.
        death: The death rate when rare.
        benefit: A matrix of what one individual adds to another's birth rate.
        harm: The same for the death rate.
        volume: The individuals in one unit of `initial`, and of the amounts of events.
        initial: The densities at the start.
    """

    tables = (*_MATRICES, *_VECTORS)

    species: Species = None
    immigration: Values = 0.0
    birth: Values = 0.0
    death: Values = 0.0
    benefit: Values = 0.0
    harm: Values = 0.0
    volume: float = 1.0
    initial: Values = 1.0

    def build(self, context: Context) -> Setup:
        inputs = Inputs(self, context, self.species)
        values = inputs.read(dict.fromkeys(_MATRICES), (*_VECTORS, *self.event_keys()))
        rates = {key: values[key] for key in self.tables if key != "initial"}
        community = Community(inputs.named_species(), volume=self.volume, **rates)
        if self.volume != 1:
            context.warnings.append(
                "in this model the rates are per individual, so volume only turns initial and "
                "events into individuals, and does not change the habitat. For a habitat of "
                'another size, scale harm and benefit, or use model = "glv"'
            )
        initial = checks.array("initial", values["initial"], (community.size,), least=0)
        events, environment = self.take_events(values, community), self.take_environment(inputs)
        return Setup(community, initial, events=events, environment=environment)

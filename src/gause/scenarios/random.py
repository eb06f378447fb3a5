"""`model = "random"`."""

from gause.core import checks
from gause.core.seeds import stream
from gause.io import limits
from gause.models.disorder.matrices import random_community
from gause.scenarios.events import EventfulKeys
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Values
from gause.simulation.lotka_volterra import Setup


class RandomKeys(EventfulKeys):
    """The random community of Larroya & Galla (2023). All replicates share one matrix.

    Attributes:
        species: How many.
        mean: μ: the mean of the effects, times the number of species.
        variance: σ²: their variance, times that number.
        correlation: Γ: that of the two effects in a pair.
        volume: Individuals at density 1.
        initial: The densities at the start.
        seed: It fixes the matrix, whatever the seed of the run.
    """

    tables = ("initial",)

    species: int
    mean: float = -1.0
    variance: float
    correlation: float = 0.0
    volume: float = 100.0
    initial: Values = 1.0
    seed: int | None = None

    def build(self, context: Context) -> Setup:
        limits.require_species("species", self.species)
        seed = context.seed if self.seed is None else checks.whole("seed", self.seed)
        community = random_community(
            self.species,
            mean=self.mean,
            variance=self.variance,
            correlation=self.correlation,
            volume=self.volume,
            rng=stream(seed, "matrix"),
        )
        context.seeded = True
        context.notes.append(f"The matrix is one draw, from seed {seed}.")
        inputs = Inputs(self, context, self.species)
        values = inputs.read({}, ("initial", *self.event_keys()))
        initial = checks.array("initial", values["initial"], (community.size,), least=0)
        events, environment = self.take_events(values, community), self.take_environment(inputs)
        return Setup(community, initial, events=events, environment=environment)

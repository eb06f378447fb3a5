"""`model = "competition"`."""

from gause.competition.model import competition_community, full_community
from gause.core import checks
from gause.engines.exact import initial_counts
from gause.scenarios.keys import Context, Keys, Setup, Values


class CompetitionKeys(Keys):
    species: int | list[str]
    birth: Values
    death: Values
    immigration: Values = 0.0
    capacity: Values
    overlap: Values = 0.0
    initial: Values = None

    def build(self, _context: Context) -> Setup:
        community = competition_community(**{key: value for key, value in self if key != "initial"})
        if self.initial is None:
            return Setup(community, full_community(community))
        return Setup(community, checks.floats("initial", initial_counts(community, self.initial)))

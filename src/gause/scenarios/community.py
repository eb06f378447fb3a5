"""`model = "community"`: birth and death rates given apart, as in `Community`."""

from gause.core import checks
from gause.core.community import Community
from gause.scenarios.keys import Context, Keys, Setup, Values


class CommunityKeys(Keys):
    species: int | list[str]
    immigration: Values = 0.0
    birth: Values = 0.0
    death: Values = 0.0
    benefit: Values = 0.0
    harm: Values = 0.0
    volume: float = 1.0
    initial: Values = 1.0

    def build(self, _context: Context) -> Setup:
        community = Community(**{key: value for key, value in self if key != "initial"})
        return Setup(community, checks.array("initial", self.initial, (community.size,), least=0))

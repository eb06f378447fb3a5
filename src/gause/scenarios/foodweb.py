"""`model = "foodweb"`."""

from dataclasses import dataclass, fields

from gause.core.checks import Floats
from gause.io.names import is_counting, order_by_name
from gause.io.reading import Known
from gause.models.foodweb.symmetric import FoodWeb
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Keys, Values


@dataclass(frozen=True)
class InvadedWeb(FoodWeb):
    """A food web, and how often each of its levels is invaded."""

    weights: Floats | float = 1.0


class FoodWebKeys(Keys):
    """The food web of Capitán & Cuesta (2011), for `gause assemble`.

    Attributes:
        resource: R: the resource's density when nothing eats it.
        gain: γ₊: a predator's gain from its prey.
        damage: γ₋: the prey's loss.
        overlap: ρ: competition within a level.
        mortality: α: the death rate.
        threshold: The density below which a species is lost.
        invasion_weights: How often each level is invaded.
    """

    tables = ("invasion_weights",)

    resource: float
    gain: float = FoodWeb.gain
    damage: float = FoodWeb.damage
    overlap: float = FoodWeb.overlap
    mortality: float = FoodWeb.mortality
    threshold: float = FoodWeb.threshold
    invasion_weights: Values = 1.0

    def build(self, context: Context) -> InvadedWeb:
        rates = {each.name: getattr(self, each.name) for each in fields(FoodWeb)}
        return InvadedWeb(**rates, weights=self.weights(context))

    def weights(self, context: Context) -> Floats:
        """The `invasion_weights` of levels 1, 2, …, which a table may list in any order."""
        found = Inputs(self, context).vector("invasion_weights", Known())
        if not found.names or is_counting(found.names) or found.options.match == "position":
            return found.values
        levels = [str(k + 1) for k in range(len(found.names))]
        names = [name.lower().removeprefix("level").strip(" _") for name in found.names]
        return found.values[order_by_name(levels, names, f"{found.where}, against the levels")]

"""`model = "foodweb"`."""

from gause.assembly.symmetric import FoodWeb
from gause.scenarios.keys import Context, Keys, Values


class FoodWebKeys(Keys):
    resource: float
    gain: float = FoodWeb.gain
    damage: float = FoodWeb.damage
    overlap: float = FoodWeb.overlap
    mortality: float = FoodWeb.mortality
    threshold: float = FoodWeb.threshold
    invasion_weights: Values = 1.0

    def build(self, _context: Context) -> FoodWeb:
        return FoodWeb(**{key: value for key, value in self if key != "invasion_weights"})

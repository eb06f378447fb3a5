"""The first-order densities (Fig 1) and the thresholds of the resource (Table 1)."""

import pandas as pd

from gause.models.foodweb.symmetric import FoodWeb
from pipelines.stage import Section, Tables, stage


@stage("rates", "theory", outputs=["densities", "thresholds"])
def run(rates: Section, theory: Section) -> Tables:
    web, full, densities = FoodWeb(theory["resource"], **rates), theory["occupancy"], []
    for level, fewest in enumerate(theory["fewest"], start=1):
        for species in range(fewest, full[level - 1] + 1):
            occupancy = [*full[: level - 1], species, *full[level:]]
            exact, rough = web.equilibrium(occupancy), web.first_order_equilibrium(occupancy)
            densities.append((level, species, exact[level], rough[level]))
    thresholds = [
        (
            levels,
            web.min_resource(levels),
            web.recurrent_resource(levels),
            web.transient_invasion_occupancy(),
        )
        for levels in range(1, theory["levels"] + 2)
    ]
    return {
        "densities": pd.DataFrame(densities, columns=["level", "species", "exact", "first_order"]),
        "thresholds": pd.DataFrame(
            thresholds, columns=["levels", "minimum", "recurrent", "transient_below"]
        ),
    }

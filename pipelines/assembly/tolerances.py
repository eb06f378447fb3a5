"""By how much every constant of a web may vary before a species is lost (section 3.2)."""

import numpy as np
import pandas as pd

from gause.models.foodweb.symmetric import FoodWeb
from pipelines.stage import Section, Tables, stage


@stage("rates", "tolerances", outputs=["tolerances"])
def run(rates: Section, resources: list[float]) -> Tables:
    return {"tolerances": pd.DataFrame(_vary(FoodWeb(each, **rates)) for each in resources)}


def _vary(web: FoodWeb) -> dict[str, float]:
    """The fullest web, with every constant changed in the way that is worst for one species.

    `tolerance` is the relative change that would remove that species, to first order (Skeel's
    bound). Half of it is then applied, and the equilibrium is found anew.
    """
    community = web.trophic_web(web.rounded_maximum(web.max_levels())).community()
    matrix, growth = community.benefit - community.harm, community.birth - community.death
    response = -np.linalg.inv(matrix)
    density = response @ growth
    tolerances = density / (np.abs(response) @ (np.abs(growth) + np.abs(matrix) @ density))
    harmful = -np.sign(response[tolerances.argmin()]) * tolerances.min() / 2
    varied = matrix + harmful[:, None] * np.abs(matrix)
    left = -np.linalg.solve(varied, growth + harmful * np.abs(growth))
    return {
        "resource": web.resource,
        "richness": community.size - 1,
        "tolerance": tolerances.min(),
        "least_share_left": (left / density).min(),
        "greatest_eigenvalue": np.linalg.eigvals(left[:, None] * varied).real.max(),
    }

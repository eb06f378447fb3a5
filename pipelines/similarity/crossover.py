"""Fig 5 by the mean-field approximation: for far larger pools, and for the paper's other rates."""

from dataclasses import asdict
from itertools import product

import pandas as pd

from gause.models.competition.mean_field import mean_field_threshold
from gause.models.competition.symmetric import Competitors
from pipelines.stage import Section, Tables, stage


@stage("rates", "thresholds.capacity_per_species", "crossover", outputs=["crossover"])
def run(rates: Section, ratio: float, figure: Section) -> Tables:
    """The values are missing where there is no threshold."""
    rows = []
    for (case, changes), species in product(figure["cases"].items(), figure["species"]):
        sizes = {"species": species, "capacity": ratio * species}
        found = mean_field_threshold(Competitors(**rates | changes | sizes))
        rows.append({"case": case} | sizes | (asdict(found) if found else {}))
    return {"crossover": pd.DataFrame(rows)}

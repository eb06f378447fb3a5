"""Fig 5 as births slow down, and immigration counts for more: approximated, and once simulated."""

from dataclasses import asdict
from itertools import product

import pandas as pd

from gause.models.competition.mean_field import mean_field_threshold
from gause.models.competition.symmetric import Competitors
from pipelines.similarity.thresholds import threshold_row
from pipelines.stage import Section, Tables, stage


@stage(
    *("seed", "rates", "thresholds.capacity_per_species", "births"),
    outputs=["births", "slow_thresholds"],
)
def run(seed: int, rates: Section, ratio: float, figure: Section) -> Tables:
    def model(birth: float, species: int) -> Competitors:
        return Competitors(species, **rates | {"birth": birth, "capacity": ratio * species})

    approximated = []
    for birth, species in product(figure["approximated"], figure["species"]):
        found = mean_field_threshold(model(birth, species))
        approximated.append({"birth": birth, "species": species} | (asdict(found) if found else {}))
    options = dict(figure["simulated"])
    birth = options.pop("birth")
    simulated = [threshold_row(model(birth, size), seed, options) for size in figure["species"]]
    return {"births": pd.DataFrame(approximated), "slow_thresholds": pd.DataFrame(simulated)}

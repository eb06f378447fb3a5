"""ρ_s and the abundances there, as S and K grow together (Fig 5), and for the marker of Fig 4a."""

import pandas as pd

from gause.models.competition.symmetric import Competitors
from gause.models.competition.threshold import similarity_threshold
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "thresholds", "robustness.species", outputs=["thresholds", "marker"])
def run(seed: int, rates: Section, figure: Section, marked: int) -> Tables:
    options = {key: figure[key] for key in ("interval", "runs")}

    def row(species: int, capacity: float, burn_in: float, duration: float) -> dict[str, float]:
        model = Competitors(species, **rates | {"capacity": capacity})
        return threshold_row(model, seed, options | {"burn_in": burn_in, "duration": duration})

    ratio, sizes = figure["capacity_per_species"], figure["sizes"]
    scaled = [row(capacity=ratio * size["species"], **size) for size in sizes]
    nearest = min(sizes, key=lambda size: abs(size["species"] - marked))
    marker = row(capacity=rates["capacity"], **nearest | {"species": marked})
    return {"thresholds": pd.DataFrame(scaled), "marker": pd.DataFrame([marker])}


def threshold_row(model: Competitors, seed: int, options: Section) -> dict[str, float]:
    """Each estimate of `similarity_threshold`, with the ends of its interval."""
    row = {"species": model.species, "capacity": model.capacity}
    for name, estimate in vars(similarity_threshold(model, seed=seed, **options)).items():
        row |= {name: estimate.value, f"{name}_low": estimate.low, f"{name}_high": estimate.high}
    return row

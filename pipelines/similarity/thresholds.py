"""ρ_s and the abundances there, as S and K grow together (Fig 5), and for the marker of Fig 4a."""

import pandas as pd

from gause.competition.symmetric import Competitors
from gause.competition.threshold import similarity_threshold
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "thresholds", "robustness.species", outputs=["thresholds", "marker"])
def run(seed: int, rates: Section, figure: Section, marked: int) -> Tables:
    options = {key: figure[key] for key in ("burn_in", "interval", "replicates")}

    def row(species: int, capacity: float, duration: float) -> dict[str, float]:
        model = Competitors(species, **rates | {"capacity": capacity})
        found = similarity_threshold(model, duration=duration, seed=seed, **options)
        values = {"species": species, "capacity": capacity}
        for name, estimate in vars(found).items():
            values |= {
                name: estimate.value,
                f"{name}_low": estimate.low,
                f"{name}_high": estimate.high,
            }
        return values

    ratio, sizes = figure["capacity_per_species"], figure["sizes"]
    scaled = [row(size["species"], ratio * size["species"], size["duration"]) for size in sizes]
    duration = min(sizes, key=lambda size: abs(size["species"] - marked))["duration"]
    marker = row(marked, rates["capacity"], duration)
    return {"thresholds": pd.DataFrame(scaled), "marker": pd.DataFrame([marker])}

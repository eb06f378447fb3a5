"""The numbers that the text and captions quote, other than those of the claims."""

import numpy as np
import pandas as pd

from paper.findings import findings
from paper.similarity.measures import fitted_sizes, local_exponents, shared_richness
from paper.wording import number, percent


@findings("richness", "thresholds", "crossover")
def measure(
    richness: pd.DataFrame, thresholds: pd.DataFrame, crossover: pd.DataFrame
) -> dict[str, str]:
    settled = (thresholds.start_effect_low <= 0) & (thresholds.start_effect_high >= 0)
    fitted = fitted_sizes(thresholds)
    pressures = fitted.overlap * fitted.species
    return {
        "shared-richness": number(shared_richness(richness)[0]),
        "largest-simulated": number(thresholds.species.max()),
        "burnt-in": f"{settled.sum()} of {len(settled)}",
        "pressures": f"{number(pressures.min(), 2)} to {number(pressures.max(), 2)}",
        **_approximation(thresholds, crossover[crossover.case == "main"]),
        "steepest": number(
            min(local_exponents(rows, "overlap").min() for rows in _with_thresholds(crossover)), 2
        ),
    }


def _with_thresholds(crossover: pd.DataFrame) -> list[pd.DataFrame]:
    return [rows for _, rows in crossover.dropna().groupby("case") if len(rows) > 1]


def _approximation(thresholds: pd.DataFrame, main: pd.DataFrame) -> dict[str, str]:
    columns = ["overlap", "mean", "sd"]
    ratios = main.set_index("species")[columns] / thresholds.set_index("species")[columns]
    errors = np.abs(ratios - 1).loc[fitted_sizes(thresholds).species].max()
    texts = {
        "threshold-error": percent(errors["overlap"]),
        "abundance-error": percent(errors[["mean", "sd"]].max()),
        "worst-error": percent(np.abs(ratios - 1).max(axis=None)),
        "largest-pool": number(main.species.max()),
    }
    beyond = main[main.species >= fitted_sizes(thresholds).species.min()]
    for end, place in [("first", 0), ("last", -1)]:
        row = beyond.iloc[place]
        texts[f"{end}-variation"] = number(row["sd"] / row["mean"], 2)
        for name, column in [("threshold", "overlap"), ("mean", "mean")]:
            texts[f"{end}-{name}-exponent"] = number(local_exponents(beyond, column).iloc[place], 2)
    return texts

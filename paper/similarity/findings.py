"""The numbers that the text and captions quote, other than those of the claims."""

import numpy as np
import pandas as pd

from paper.findings import findings
from paper.similarity.measures import exponent, fitted_sizes, local_exponents, shared_richness
from paper.wording import extent, listed, number, percent, some_of


@findings("richness", "thresholds", "slow_thresholds", "crossover", "pair", "onsets")
def measure(
    richness: pd.DataFrame,
    thresholds: pd.DataFrame,
    slow_thresholds: pd.DataFrame,
    crossover: pd.DataFrame,
    pair: pd.DataFrame,
    onsets: pd.DataFrame,
) -> dict[str, str]:
    settled = (thresholds.start_effect_low <= 0) & (thresholds.start_effect_high >= 0)
    fitted = fitted_sizes(thresholds)
    pressures = fitted.overlap * fitted.species
    return {
        "shared-richness": number(shared_richness(richness)[0]),
        "onset-runs": extent(onsets.groupby(["unequal", "spread"]).replicate.nunique()),
        "largest-simulated": number(thresholds.species.max()),
        "burnt-in": some_of(settled.sum(), len(settled)),
        "pressures": f"{number(pressures.min(), 2)} to {number(pressures.max(), 2)}",
        **_approximation(thresholds, crossover[crossover.case == "main"]),
        "slow-exponents": listed(
            [number(exponent(slow_thresholds, name).value, 2) for name in ("overlap", "mean", "sd")]
        ),
        "inset-coexistence": percent(
            pair.query("case == 'printed' and extinct == 0").partition.iloc[-1], 3
        ),
    }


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

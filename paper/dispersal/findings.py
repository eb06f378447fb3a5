"""The numbers that this study's text quotes, other than those of its claims."""

import numpy as np
import pandas as pd

from paper.dispersal.measures import lifetimes, outcomes, peak_height
from paper.findings import findings
from paper.grids import nearest
from paper.inputs import parameter
from paper.wording import extent, listed, number, percent


@findings("persistence", "lumps", "reversal", "normalisation", "printed", "extinctions")
def measure(
    persistence: pd.DataFrame,
    lumps: pd.DataFrame,
    reversal: pd.DataFrame,
    normalisation: pd.DataFrame,
    printed: pd.DataFrame,
    extinctions: pd.DataFrame,
) -> dict[str, str]:
    quiet = persistence[persistence.noise == 0]
    settings = parameter(reversal, "dispersal.reversal")
    flow = settings["model"]["connectivity"][0][1] * settings["cases"]["3"]["dispersal"]
    row = nearest(lumps, "flow", flow)
    invader = row[(row.model == "exchange") & (row.species == 1)]
    weaker = row[(row.model == "refuge") & (row.species == 2)]
    found = {
        "persistence-simulated": _root(quiet, "dispersal", "exponent"),
        "persistence-exact": _root(quiet, "dispersal", "exact"),
        "persistence-mean-field": _root(quiet, "dispersal", "mean_field"),
        "flow": number(row.flow.iloc[0]),
        "making-size": _root(invader, "size", "exponent", 2),
        "breaking-size": _root(weaker, "size", "exponent", 2),
        "invasion-mean-field": number(invader.mean_field.iloc[0], 2),
    }
    for model, cells in outcomes(lumps).groupby("model"):
        found[f"{model}-cells"] = number(len(cells))
        found[f"{model}-made"] = number((cells.jumps & ~cells.steady).sum())
        found[f"{model}-broken"] = number((cells.steady & ~cells.jumps).sum())
    end = reversal.query("case == '1' and patch == 1 and time == time.max()")
    found["steady-coexistence"] = listed([number(each, 2) for each in end.mean_field])
    return found | _for_the_errata(normalisation, printed, extinctions)


def _for_the_errata(
    normalisation: pd.DataFrame, printed: pd.DataFrame, extinctions: pd.DataFrame
) -> dict[str, str]:
    counts = normalisation[normalisation.refuges == 1]
    landscapes = printed[printed.refuges == 1].groupby("patches")
    totals = [peak_height(runs).value * (patches - 1) for patches, runs in landscapes]
    rates = parameter(extinctions, "dispersal.allee")["as_printed"]
    alive = [np.isinf(lifetimes(extinctions, rate, 1)).mean() for rate in rates]
    return {
        "creating": extent(counts.creating / counts.landscapes, percent),
        "totals": listed([number(each, 2) for each in totals]),
        "captioned-survivors": listed([percent(each, 3) for each in alive]),
    }


def _root(runs: pd.DataFrame, varied: str, column: str, digits: int = 3) -> str:
    """Where the mean of `column` first changes sign, by interpolation along `varied`."""
    means = runs.groupby(varied)[column].mean()
    changes = np.flatnonzero(np.diff(means > 0))
    if not len(changes):
        return number(np.nan)
    around = means.iloc[changes[0] : changes[0] + 2].sort_values()
    return number(float(np.interp(0, around, around.index)), digits)
